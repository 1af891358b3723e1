// How soon the explorer answers its slider, and the longest that its page stands still: node bench/explorer.js
import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';

const PAGE = new URL('../dist/explorer.html', import.meta.url).href;
const MOVES = 100;

/** In the page: from an input event to the frame after the one that shows a sample made at the new λ. */
async function measure(moves) {
  const frame = () => new Promise(requestAnimationFrame);
  const [slider, time] = ['lambda', 'time'].map((id) => document.getElementById(id));
  let [pause, last] = [0, performance.now()];
  setInterval(() => ([pause, last] = [Math.max(pause, performance.now() - last), performance.now()]), 4);
  while (!/μt = [1-9]/.test(time.textContent)) await frame();
  const waits = [];
  for (let move = 0; move < moves; move++) {
    await new Promise((resume) => setTimeout(resume, 30 + (move % 7) * 10));
    slider.value = 1 + (move % 50) / 100;
    const moved = performance.now();
    slider.dispatchEvent(new Event('input'));
    while (!time.textContent.endsWith(Number(slider.value).toFixed(2))) await frame();
    waits.push(performance.now() - moved);
  }
  return { pause, waits: waits.sort((a, b) => a - b) };
}

const executablePath = execSync('command -v chromium', { encoding: 'utf8' }).trim();
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-gpu', '--disable-background-networking', '--disable-component-update'],
});
console.log('| System | Answer, median | 95% | Longest pause |\n|---|---|---|---|');
for (const settings of ['nodes=500', 'nodes=2000', 'nodes=2000&model=sirs&rule=power:1.5', 'nodes=100000']) {
  const page = await browser.newPage({ offline: true, viewport: { width: 1366, height: 768 } });
  await page.goto(`${PAGE}#${settings}`);
  const { pause, waits } = await page.evaluate(measure, MOVES);
  console.log(
    `| ${settings} | ${[waits[MOVES / 2], waits[0.95 * MOVES], pause].map((ms) => `${Math.round(ms)} ms`).join(' | ')} |`,
  );
  await page.close();
}
await browser.close();

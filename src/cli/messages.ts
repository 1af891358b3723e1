/** What goes to standard error. */
import { COMMANDS } from './definitions.js';
import { kebab } from './flags.js';

/** The library names an option in backticks. Here that becomes its flag; any other text in backticks stays. */
function inFlags(message: string): string {
  const options = Object.values(COMMANDS).flatMap(({ parameters, others }) => [...(parameters?.() ?? []), ...others()]);
  const known = new Set(options.map(({ long }) => long));
  return message.replace(/`(\w+)`/g, (whole, name: string) => (known.has(kebab(name)) ? kebab(name) : whole));
}

export function say(kind: 'error' | 'warning' | 'note', message: string): void {
  process.stderr.write(`${kind}: ${inFlags(message).replace(/\p{Cc}/gu, ' ')}\n`);
}

const BAR = 24;

const spoken = (seconds: number): string =>
  seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 5400
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;

/** A bar with the time left. It shows only on a terminal, and only once the work has taken a moment. */
export function progress(total: number, what: string): { advance(steps: number): void; end(): void } {
  const started = Date.now();
  let [done, doneAt, drawn] = [0, started, false];
  function draw(): void {
    const filled = Math.floor((BAR * done) / total);
    const left = Math.max(0, ((doneAt - started) * total) / done - (Date.now() - started)) / 1000;
    const line = `${what} ${'█'.repeat(filled)}${'░'.repeat(BAR - filled)} ${Math.floor((100 * done) / total)}%${done > 0 ? `, ${spoken(left)} left` : ''}`;
    process.stderr.write(`\r${line}\x1b[K`);
    drawn = true;
  }
  const timer = process.stderr.isTTY ? setInterval(draw, 400).unref() : undefined;
  return {
    advance(steps) {
      done += steps;
      doneAt = Date.now();
    },
    end() {
      clearInterval(timer);
      if (drawn) process.stderr.write('\r\x1b[K');
    },
  };
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { compare, run, VERSION, wellMixed } from '../../src/index.js';
import { ROOT } from '../support/command.js';
import { paperEnsemble } from '../support/systems.js';

it('the engines and the theory bundle for a browser, and give the same numbers without Node', async () => {
  const contents = `import * as library from './dist/src/index.js';
    import * as theory from './dist/src/theory.js';
    import * as exact from './dist/src/exact.js';
    globalThis.bundle = { ...library, ...theory, ...exact };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const page = createContext({ atob, console, setTimeout, clearTimeout, structuredClone, TextDecoder, TextEncoder });
  runInContext(`delete globalThis.SharedArrayBuffer; ${outputFiles[0].text}`, page);
  for (const [engine, structure] of [
    ['gillespie', paperEnsemble(100)],
    ['next-reaction', paperEnsemble(100)],
    ['discrete', wellMixed(100)],
  ]) {
    const options = { structure, engine, lambdas: [1.5, 2.5], rho0: 0.05, tMax: 100, runs: 2, seed: 1 };
    expect((await page.bundle.run(options)).events).toBe((await run(options)).events);
  }
  const comparison = { wellMixed: 50, lambda: 2, tMax: 50, runs: 3, seed: 1 };
  const result = await page.bundle.compare(comparison);
  expect(JSON.stringify(result)).toBe(JSON.stringify(await compare(comparison)));
  expect(await page.bundle.plot(result)).toMatch(/^<svg/);
  await expect(page.bundle.info({ complex: 'file.txt' })).rejects.toThrow(/file.txt: .* only under Node; .* `files`/);
  expect(runInContext('bundle.densityOverTime([2], 0.1, [1e4])[0]', page)).toBeCloseTo(0.5, 8);
});

it('the version is that of the package and of its citation', () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version).toBe(VERSION);
  expect(readFileSync(join(ROOT, 'CITATION.cff'), 'utf8')).toContain(`\nversion: ${VERSION}\n`);
});

it('an install brings fewer than 120 packages', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  expect(Object.values(packages).filter(({ dev }) => !dev).length).toBeLessThan(120);
});

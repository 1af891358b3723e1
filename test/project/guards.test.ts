// The guards of CI can fail.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { Report } from '../../scripts/api/report.js';
import { ROOT } from '../support/command.js';

describe('the report of the API', () => {
  const text = readFileSync(join(ROOT, 'scripts/api/released.txt'), 'utf8');
  const breaksAfter = (from, to) => {
    expect(text).toContain(from);
    return Report.parse(text).breaksIn(Report.parse(text.replace(from, to)));
  };

  it.each([
    ['exports simplicial-contagion run: value', '', /run is gone/],
    ['flag sweep --shard: a value', '', /--shard is gone/],
    ['flag run --engine: discrete | ', 'flag run --engine: ', /--engine is no longer discrete/],
    ['column info 1: ', 'column info 1: re', /info 1 is no longer/],
    ['gives theory().method: string', '', /method is gone/],
    ['gives Summary.mean: number', 'gives Summary.mean: null | number', /mean may now be null/],
    ['takes run(1).mu: number | undefined', 'takes run(1).mu: number', /mu is no longer undefined/],
    ['takes run(1).mu:', 'takes run(1).nu: number\ntakes run(1).mu:', /nu is new, and may not be left out/],
  ])('sees a break in %s', (from, to, message) => {
    expect(breaksAfter(from, to)).toEqual([expect.stringMatching(message)]);
  });

  it('lets the API grow', () => {
    const grown = 'takes run(1).nu: number | undefined\ngives run().nu: number\ntakes run(1).mu: string |';
    expect(breaksAfter('takes run(1).mu:', grown)).toEqual([]);
  });
});

it.each([
  ["export type { Model } from '../model/model.js';", 'src/complex/complex.ts', 'local/no-import-cycles'],
  ["await import('../run/run.js');", 'src/commands/shared/accept.ts', 'local/no-import-cycles'],
  ["import '../../cli/bar.js';", 'src/commands/run/run.ts', 'no-restricted-imports'],
])('the linter refuses %s in %s', async (code, filePath, ruleId) => {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath: join(ROOT, filePath) });
  expect(messages).toContainEqual(expect.objectContaining({ ruleId }));
});

it('no two folders import each other, not even two commands', () => {
  const folderOf = (path) => /^src\/(commands\/)?[\w-]+(?=\/)|^verification(?=\/)/.exec(path)?.[0];
  const files = ['src', 'verification'].flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).flatMap((name) => (name.endsWith('.ts') ? join(top, name) : [])),
  );
  const imports = files.flatMap((file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, target]) => [
      folderOf(file),
      folderOf(join(dirname(file), target)),
    ]),
  );
  const between = imports.filter(([from, to]) => from && to && from !== to);
  const known = new Set(between.map(String));
  expect(known).toContain('src/commands/sweep,src/commands/run');
  expect([...new Set(between.filter(([from, to]) => known.has(`${to},${from}`)).map(String))]).toEqual([]);
});

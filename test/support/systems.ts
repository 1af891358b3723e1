import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { simplicesOf } from '../../src/complex/complex.js';
import { GroupCollector } from '../../src/complex/groups.js';
import {
  complexFromGroups,
  createModel,
  enginePaths,
  engines,
  orThrow,
  randomComplex,
  simulation,
} from '../../src/index.js';

export const ALL_ENGINES = [...Object.values(engines), ...enginePaths];

export const complexOf = (groups, options) => orThrow(complexFromGroups(groups, options));

export const paperEnsemble = (nodes = 2000) => orThrow(randomComplex({ nodes, degrees: [20, 6] }));

/** The simplices by their labels. */
export const rowsIn = (complex) =>
  Array.from(simplicesOf(complex), (row) => Array.from(row, (node) => complex.labels?.[node] ?? node));

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export function outcomesOf(engine, structure, rates, options, runs) {
  const runWith = orThrow(simulation(engine, orThrow(createModel(structure, rates, engine.clock)), options));
  return times(runs, (run) => runWith({ seed: 1, run }));
}

/** Public data lies outside the repository. Tests that need it are skipped without it. */
const DATA = process.env.SIMPLICIAL_DATA;
export const hasData = DATA !== undefined && existsSync(DATA);
export const dataFile = (path) => join(DATA ?? '', path);

/** The groups as they are, of whatever size. */
export function givenOf(groups) {
  const collector = new GroupCollector();
  for (const group of groups) collector.add(group);
  return collector.finish().given;
}

import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import noImportCycles from './scripts/no-import-cycles.js';

const CORE = ['random', 'complex', 'model', 'run'];
const ENGINES = ['kernel', 'channels', 'gillespie', 'discrete'];
const SOLVERS = ['meanfield', 'exact'];
const BELOW_QUESTIONS = [
  ...CORE,
  ...SOLVERS,
  'bundled',
  'audit',
  'experiment',
  'inference',
  'io',
  'store',
  'plot',
  'report',
];

/** What each folder of src may import from the others. docs/architecture.md explains the table. */
const MAY_IMPORT = {
  bundled: [],
  random: [],
  complex: ['random'],
  model: ['complex', 'random'],
  run: CORE,
  kernel: CORE,
  channels: CORE,
  gillespie: [...CORE, 'kernel', 'channels'],
  discrete: [...CORE, 'kernel', 'channels'],
  meanfield: [...CORE, 'bundled'],
  exact: CORE,
  audit: ['complex', 'model', 'bundled'],
  experiment: [...CORE, ...ENGINES, 'meanfield', 'bundled'],
  inference: ['bundled', 'experiment'],
  io: ['complex', 'model'],
  store: [...CORE, ...SOLVERS, 'audit', 'experiment', 'io'],
  plot: ['bundled', 'model', 'io'],
  report: [...CORE, 'meanfield', 'experiment', 'io', 'store', 'plot'],
  host: ['model', 'experiment', 'io', 'store', 'plot'],
  questions: [...BELOW_QUESTIONS, 'verification'],
  paper: [...BELOW_QUESTIONS, 'questions'],
  cli: ['model', 'io', 'store', 'plot', 'report', 'questions', 'paper'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'verification'];

/** These must bundle for a browser, except for the files that run threads or write the explorer. */
const PORTABLE = [...CORE, ...ENGINES, ...SOLVERS, 'audit', 'experiment', 'inference', 'report', 'questions'];
const NEED_NODE = {
  experiment: ['machine', 'pool', 'threads', 'worker'],
  questions: ['assertions', 'explore', 'verify', 'verify-worker', 'verifying/run-tasks'],
};

const forbidding = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const layerOf = (folder) => ({
  regex: `^(\\.\\./)+(${FOLDERS.filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other)).join('|')}|index\\.js|node\\.js)(/|$)`,
  message: `src/${folder} may import only: ${MAY_IMPORT[folder].join(', ') || 'itself'}.`,
});
const NO_NODE = { regex: '^node:', message: 'This code must bundle for a browser.' };

export default ts.config(
  { ignores: ['dist', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { eqeqeq: 'error', 'local/no-import-cycles': 'error' },
  },
  // In AssemblyScript, == is the usual comparison of numbers.
  { files: ['src/kernel/assembly/**'], rules: { eqeqeq: 'off' } },
  ...Object.keys(MAY_IMPORT).map((folder) =>
    forbidding([`src/${folder}/**`], [layerOf(folder), ...(PORTABLE.includes(folder) ? [NO_NODE] : [])]),
  ),
  ...Object.entries(NEED_NODE).map(([folder, names]) =>
    forbidding(
      names.map((name) => `src/${folder}/${name}.ts`),
      [layerOf(folder)],
    ),
  ),
  {
    files: ['src/explorer/**', 'test/long/explorer.test.ts', 'bench/explorer.js'],
    languageOptions: { globals: globals.browser },
  },
  forbidding(
    ['src/explorer/**'],
    [
      NO_NODE,
      {
        regex: `^(\\.\\./)+(${FOLDERS.join('|')}|index\\.js|node\\.js)(/|$)|^#`,
        message: 'The explorer uses the public API only, by the name of the package.',
      },
    ],
  ),
  // An entry point stands above the folder that it is named for.
  { files: ['src/*/index.ts'], rules: { 'no-restricted-imports': 'off' } },
  forbidding(
    ['verification/**'],
    [{ regex: '/src/(?!((exact|meanfield)/)?index\\.js$|bundled/)', message: 'The suite uses the public API only.' }],
  ),
  { files: ['verification/index.ts'], rules: { 'no-restricted-imports': 'off' } },
);

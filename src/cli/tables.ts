/** The options of each command: those of its function, and those of the command line alone. */
import { AUDIT_OPTIONS } from '../commands/audit/options.js';
import { CHECK_OPTIONS } from '../commands/check/options.js';
import { COMPARE_OPTIONS } from '../commands/compare/options.js';
import { CONVERT_OPTIONS } from '../commands/convert/options.js';
import { DIFF_OPTIONS } from '../commands/diff/options.js';
import { EXACT_OPTIONS } from '../commands/exact/options.js';
import { EXPLORE_OPTIONS } from '../commands/explore/options.js';
import { GENERATE_OPTIONS } from '../commands/generate/options.js';
import { INFLUENCE_OPTIONS } from '../commands/influence/options.js';
import { INFO_OPTIONS } from '../commands/info/options.js';
import { PLOT_OPTIONS } from '../commands/plot/options.js';
import { REPRODUCE_OPTIONS } from '../commands/reproduce/options.js';
import { RERUN_OPTIONS } from '../commands/rerun/options.js';
import { RUN_OPTIONS } from '../commands/run/options.js';
import { SWEEP_OPTIONS } from '../commands/sweep/options.js';
import { THEORY_OPTIONS } from '../commands/theory/options.js';
import { THRESHOLD_OPTIONS } from '../commands/threshold/options.js';
import { VERIFY_OPTIONS } from '../commands/verify/options.js';
import { option, type Table } from '../schema/option.js';
import type { CommandName } from './definitions.js';
import { COMPLEX, FIGURE, REPORT, SLURM, SUITE, SWEEP_FIGURE, TEXT } from './options.js';

export const TABLES: Readonly<Record<CommandName, Table>> = {
  run: { ...RUN_OPTIONS, ...TEXT, ...FIGURE },
  sweep: { ...SWEEP_OPTIONS, ...SLURM, ...TEXT, ...SWEEP_FIGURE },
  theory: { ...THEORY_OPTIONS, ...TEXT, ...FIGURE },
  exact: { ...EXACT_OPTIONS, ...TEXT, ...FIGURE },
  compare: { ...COMPARE_OPTIONS, ...TEXT, ...FIGURE },
  threshold: { ...THRESHOLD_OPTIONS, ...TEXT, ...FIGURE },
  influence: { ...INFLUENCE_OPTIONS, ...SLURM, ...TEXT, ...FIGURE },
  info: { ...INFO_OPTIONS, ...TEXT, ...FIGURE },
  generate: { ...GENERATE_OPTIONS, ...COMPLEX },
  convert: { ...CONVERT_OPTIONS, ...COMPLEX },
  verify: { ...SUITE, ...VERIFY_OPTIONS, ...REPORT, ...FIGURE },
  check: { ...CHECK_OPTIONS, ...REPORT, ...FIGURE },
  audit: { ...AUDIT_OPTIONS, ...REPORT, ...FIGURE },
  diff: { ...DIFF_OPTIONS, ...REPORT },
  plot: { ...PLOT_OPTIONS, plot: option(SWEEP_FIGURE.plot, 'The same as `out`.', { heading: 'Options' }) },
  rerun: { ...RERUN_OPTIONS, ...TEXT },
  merge: { ...TEXT, ...SWEEP_FIGURE },
  explore: EXPLORE_OPTIONS,
  reproduce: REPRODUCE_OPTIONS,
  serve: {},
};

import * as is from '../../schema/kinds.js';
import { group, option, type Options, pick } from '../../schema/option.js';
import { EXECUTION, IMMUNITY, MODEL, mu, RAW, RESCALED, RUNS } from '../../schema/options.js';
import { LONG_JOB } from '../run/options.js';
import { STRUCTURE } from '../shared/options.js';

const SEEDS = group('Seeds', {
  seeds: option(is.labels(), 'The labels of the nodes to start from, each in turn.', {
    usually: 'every node that is not immune',
  }),
  seedsFile: option(is.path, 'A file that lists those labels, in place of `seeds`.', { value: 'file' }),
  groupSeeds: option(
    is.flag,
    'Start from each group, with all its members infected. With `seeds`, those are the groups that hold one of them.',
  ),
  sampleSeeds: option(is.whole(1), 'Take only so many of the seeds, at random.', { value: 'K' }),
});

export const INFLUENCE = {
  ...STRUCTURE,
  ...RESCALED,
  ...RAW,
  mu,
  ...MODEL,
  ...SEEDS,
  ...IMMUNITY,
  immunise: option(
    IMMUNITY.immunise,
    'Make this share of all nodes immune, the same in all runs. Nodes that `seeds` names are spared.',
  ),
  immuniseBy: option(
    is.oneOf(['random', 'degree', 'core']),
    'Choose them at random, or by the highest degree or hyper-coreness.',
    { default: 'random', heading: 'Immune nodes', unusedWithout: 'immunise' },
  ),
  tMax: option(RUNS.tMax, 'The time at which a run counts as having survived, or at which its size is taken.', {
    usually: '30/μ; in SIR, when nobody is infected',
  }),
  runs: option(RUNS.runs, 'Runs from each seed.', { default: 200 }),
  ...pick(RUNS, 'engine', 'seed'),
};
export const INFLUENCE_OPTIONS = { ...INFLUENCE, ...EXECUTION, ...LONG_JOB };

/** The options of `influence`. */
export interface InfluenceOptions extends Options<Omit<typeof INFLUENCE_OPTIONS, 'shard'>> {}

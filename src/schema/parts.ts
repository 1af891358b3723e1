/** What checkpoints and shards hold, as it is stored in JSON. A field, once released, stays. */
import { ENVELOPE, seed, STRUCTURE_SUMMARY } from './envelope.js';
import { COORDINATES, type Coordinates, FORECAST, type Forecast, OUTCOME, type Outcome } from './estimates.js';
import {
  count,
  field,
  list,
  number,
  numbers,
  object,
  oneOf,
  optional,
  real,
  record,
  type Shape,
  texts,
} from './shapes.js';

const FRAME = {
  nodes: STRUCTURE_SUMMARY.nodes,
  mu: field(number, 'The recovery rate.'),
  window: field(number, 'The length of the window.'),
  times: field(numbers, 'The times of the series.'),
  clock: optional(oneOf(['continuous', 'discrete']), 'The clock of the engine.'),
  stateNames: optional(texts, 'The states of the model.'),
  labels: optional(texts, 'The labels of the nodes. They are kept only if node shares or final states are.'),
  kindNames: optional(texts, 'With `by` class: the name of each.'),
};

/** What the points of one study have in common. */
export type Frame = Shape<typeof FRAME>;

export const OUTLINE = {
  ...FRAME,
  slices: optional(
    list(object({ ...FRAME, end: number }), 1),
    'If there are several studies: the fields above for each, of which the last four only where they differ, and where its points end.',
  ),
  runs: field(count, 'The runs at each point.'),
  seed,
  points: field(list(object<Coordinates>(COORDINATES), 1), 'Where each point lies.'),
  meanFieldSeries: optional(
    list(list(object({ meanField: real, meanFieldShares: record(real), meanFieldMeasures: optional(record(real)) }))),
    'Under `reactions`: mean field at each point and time.',
  ),
  passes: field(list(list(count, 1), 1), 'The points of each pass, in the order of its lanes.'),
};

/** All that is needed to turn the records of a job into estimates, without its complex. */
export interface Outline extends Shape<typeof OUTLINE> {}

export const UNIT_RECORD = {
  unit: field(count, 'Its number. Units are numbered run by run.'),
  outcomes: field(list(object<Outcome>(OUTCOME)), 'One for each point of its pass. `influence` has none.'),
  tallies: optional(
    list(numbers),
    'In `influence`: for each seed its number, and the sum, the sum of squares and the largest of what its runs counted.',
  ),
};

/** A finished unit of work: one pass of one run. */
export interface UnitRecord extends Shape<typeof UNIT_RECORD> {}

export const SHARD = {
  index: field(count, 'The shard has the runs whose number leaves this remainder when divided by `count`.'),
  count: field(count, 'The number of shards of the job.'),
};

/** One of the equal parts of a job. */
export interface Shard extends Shape<typeof SHARD> {}

export const SEED_FACTS = {
  members: field(texts, 'The labels of the nodes that are infected at first.'),
  degree: field(
    number,
    'Its links in a simplicial complex, and its groups in a hypergraph. For a group it is the mean over the members.',
  ),
  hyperCoreness: optional(
    number,
    'Its hyper-coreness, likewise. It is left out where the groups are too many to find it.',
  ),
};

/** What is known of a seed before any run. */
export interface SeedFacts extends Shape<typeof SEED_FACTS> {}

export const HEADER = {
  ...ENVELOPE,
  command: field(oneOf(['run', 'sweep', 'influence']), 'The command of the job.'),
  seeds: optional(list(object<SeedFacts>(SEED_FACTS), 1), 'In `influence`: the seeds.'),
  immune: optional(texts, 'In `influence`: the labels of the immune nodes, if there are any.'),
  outline: field(object<Outline>(OUTLINE), 'The points and passes of the whole job.'),
  forecasts: field(
    list(object<Forecast>(FORECAST)),
    'For each point in turn, one for each refined theory that was asked for.',
  ),
  shard: field(object<Shard>(SHARD), 'Which part of the job this is.'),
};

/** All of a result that is known before the first run. */
export interface Header extends Shape<typeof HEADER> {}

export const PART = { ...HEADER, records: field(list(object<UnitRecord>(UNIT_RECORD)), 'The units that are done.') };

/** Some runs of a job, with all that is needed to merge them with the others. */
export interface Part extends Shape<typeof PART> {}

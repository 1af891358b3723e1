import type { Complex } from '../complex/complex.js';
import type { Model } from '../model/model.js';
import type { Stream } from '../numerics/random/stream.js';
import type { Outcome } from '../schema/estimates.js';
import type { Engine } from './engine.js';
import { type LaneListener, Lanes } from './lanes.js';
import { outcomeOf } from './outcome.js';
import { follow, type Schedule } from './schedule.js';
import type { Start } from './start.js';

/** One run of each model, all in one pass. */
export function runLanes(
  engine: Required<Engine>,
  models: readonly Model<Complex>[],
  starts: readonly Start[],
  schedule: Schedule,
  stream: Stream,
  listener?: LaneListener,
): Outcome[] {
  const { nodes } = models[0].structure;
  const lanes = new Lanes(nodes, starts, stream);
  lanes.listener = listener;
  const advance = engine.shareLanes(models, lanes, stream);
  const series = models.map((): number[] => []);
  let firsts = lanes.counts;
  const length = follow(schedule, engine.clock, {
    advance(until) {
      advance(until);
      lanes.time = until;
    },
    sample: () => series.forEach((values, lane) => values.push(lanes.counts[lane] / nodes)),
    openWindow() {
      lanes.measuring = true;
      firsts = lanes.counts.slice();
    },
  });
  return series.map((values, lane) =>
    outcomeOf(nodes, values, {
      length,
      area: lanes.areas[lane],
      areaOfSquare: lanes.areasOfSquare[lane],
      first: firsts[lane],
      last: lanes.counts[lane],
    }),
  );
}

/** Checks that what was stored is whole, and of the kind that is wanted. */
import { conforming } from '../../io/json.js';
import { badInput } from '../../model/errors.js';
import { type Kind } from '../../schema/kinds.js';
import { PART, type Part } from '../../schema/parts.js';
import { type Drawable, DRAWN_REPORTS } from '../../schema/reports.js';
import { type Result, RESULTS } from '../../schema/results.js';
import { object, oneOf } from '../../schema/shapes.js';
import { storedFields, migrate } from './migrate.js';

export function asResult(found: unknown): Result {
  const stored = storedFields(found, 'a result');
  if ('shard' in stored) badInput('this is one shard; join the shards with `simplicial merge` first');
  const commands = oneOf(Object.keys(RESULTS) as Result['command'][]);
  const { command } = conforming(object({ command: commands }), stored, 'a result that can be redrawn or repeated');
  const result = migrate<Result>(RESULTS[command], stored, 'a whole result');
  if (result.command === 'theory' && result.points.length === 0 && !(result.growthRates && result.thresholds))
    badInput('not a whole result: points: must be a list that is not empty');
  if (
    result.command === 'threshold' &&
    result.thresholds.some(({ id, curve }) => curve.length === 0 && id !== 'infinite-size')
  )
    badInput('not a whole result: thresholds: a curve is empty');
  return result;
}

/** Some reports have a figure too. */
export function asDrawable(found: unknown): Drawable {
  const stored = storedFields(found, 'a result');
  const kind = new Map<unknown, Kind<Drawable>>(Object.entries(DRAWN_REPORTS)).get(stored.command);
  if (stored.command === 'check' && !('columns' in stored))
    badInput('this report has no columns to draw; run its replay command with `plot`');
  return kind ? migrate(kind, stored, 'a whole report') : asResult(stored);
}

export function asPart(description: unknown, found: unknown, what = 'a shard'): Part {
  const stored = storedFields(description, what);
  if (!('shard' in stored)) badInput('this is a whole result, not a shard; give the files that `shard` wrote');
  const part = migrate(object<Part>(PART), { ...stored, records: found }, 'a sound shard or checkpoint');
  const { passes, points, runs } = part.outline;
  const isCounted = runs > 0 && part.shard.count > 0 && part.shard.count <= 1e6;
  const fits =
    passes
      .flat()
      .sort((a, b) => a - b)
      .join() === [...points.keys()].join();
  if (
    !isCounted ||
    !fits ||
    part.records.some(({ unit, outcomes, tallies }) =>
      part.seeds
        ? !tallies?.every((tally) => tally.length === 4 && part.seeds?.[tally[0]])
        : outcomes.length !== passes[unit % passes.length]?.length,
    )
  ) {
    badInput('its records do not fit its own outline; make the file again');
  }
  return part;
}

/** Which nodes are immune in `influence`, and from which nodes or groups its runs start. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { type Complex, labelOf, type Lists, NO_ROWS, simplicesOf } from '../../complex/complex.js';
import { canFindCores } from '../../complex/cores.js';
import { withImmune } from '../../engine/first-state.js';
import { immunised } from '../../engine/placement.js';
import { scoresOf } from '../../engine/ranking.js';
import { CHANNEL } from '../../engine/source.js';
import { countFor, nodesLabelled } from '../../engine/start.js';
import { seeded, takenIn } from '../../engine/state.js';
import { unless, type Validated } from '../../model/errors.js';
import type { Reactions } from '../../model/reactions.js';
import { markSubset } from '../../numerics/random/distributions.js';
import { Stream } from '../../numerics/random/stream.js';
import type { SeedFacts } from '../../schema/parts.js';
import type { Warnings } from '../shared/warnings.js';
import { INFLUENCE, type InfluenceOptions } from './options.js';

export interface Chosen {
  readonly immune: Int32Array;
  readonly seeds: readonly Int32Array[];
}

function candidates(complex: Complex, options: InfluenceOptions, named: Int32Array, immune: Int32Array): Int32Array[] {
  const [isNamed, isImmune] = [named, immune].map((nodes) => takenIn([nodes], complex.nodes));
  const everyone = Int32Array.from(isImmune.keys());
  const all = options.groupSeeds
    ? [...simplicesOf(complex)]
    : Array.from(everyone, (node) => everyone.subarray(node, node + 1));
  return all.filter(
    (members) => !members.some((node) => isImmune[node]) && (!options.seeds || members.some((node) => isNamed[node])),
  );
}

export function seedsOn(
  complex: Complex,
  model: Reactions,
  options: InfluenceOptions & { readonly seed: number },
  warnings: Warnings,
): Validated<Chosen> {
  const { immunise = 0, immuniseBy: strategy = INFLUENCE.immuniseBy.default, sampleSeeds = Infinity } = options;
  const stream = new Stream(options.seed, 0, CHANNEL.choice);
  return pipe(
    nodesLabelled(complex, options.seeds ?? [], 'seeds'),
    E.bindTo('named'),
    E.bind('state', ({ named }) => withImmune(complex, model, options, seeded(model, named))),
    E.flatMap(({ named, state }) => {
      const part =
        model.immunised &&
        immunised(state, { count: countFor(immunise, complex.nodes), strategy }, complex, stream).at(-1);
      const immune = typeof part === 'object' ? part.toSorted() : NO_ROWS;
      const all = candidates(complex, options, named, immune);
      if (options.sampleSeeds && sampleSeeds >= all.length)
        warnings.add(`\`sampleSeeds\` has no effect, since there are only ${all.length} seeds`);
      const places = sampleSeeds < all.length && markSubset(stream, sampleSeeds, new Uint8Array(all.length)).sort();
      return unless(
        [
          all.length === 0 &&
            `there is no ${options.groupSeeds ? 'group' : 'node'} left to start from; name other \`seeds\`, or make fewer nodes immune`,
        ],
        () => ({
          immune,
          seeds: places ? Array.from(places, (place) => all[place]) : all,
        }),
      );
    }),
  );
}

export function listsOf(seeds: readonly Int32Array[]): Lists {
  const starts = new Int32Array(seeds.length + 1);
  seeds.forEach(({ length }, i) => (starts[i + 1] = starts[i] + length));
  const items = new Int32Array(starts[seeds.length]);
  seeds.forEach((members, i) => items.set(members, starts[i]));
  return { starts, items };
}

export function factsOf(complex: Complex, seeds: readonly Int32Array[], warnings: Warnings): SeedFacts[] {
  const [degrees, coreness] = [scoresOf(complex, 'degree'), canFindCores(complex) && scoresOf(complex, 'core')];
  if (!coreness)
    warnings.add(
      'the hyper-coreness is left out, since there are too many groups or too large ones; `maxGroupSize` drops the largest',
    );
  const meanIn = (members: Int32Array, scores: ArrayLike<number>): number =>
    members.reduce((sum, node) => sum + scores[node], 0) / members.length;
  return seeds.map((members) => ({
    members: Array.from(members, (node) => String(labelOf(complex, node))),
    degree: meanIn(members, degrees),
    ...(coreness && { hyperCoreness: meanIn(members, coreness) }),
  }));
}

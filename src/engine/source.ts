/** Where the structure of each run comes from. */
import { type Complex, meanStrength, type Structure } from '../complex/complex.js';
import { drawComplex, expectedDegree, type RandomComplex } from '../complex/random.js';
import { orThrow } from '../model/errors.js';
import { type Extent, extentOf } from '../model/model.js';
import { Stream } from '../numerics/random/stream.js';

/** One structure for all runs, or an ensemble from which each run draws its own. */
export type Source = Structure | RandomComplex;

/** The streams of a run: one for its complex, one for augmentation, one for the infectors of its log, and from `dynamics` on one for each pass. */
export const CHANNEL = { complex: -1, augmentation: -2, infectors: -3, dynamics: 0 } as const;

/** ⟨k_ω⟩ as a function of ω; with weights the mean strength, and for an ensemble its average. */
export const degreesOf =
  (source: Source) =>
  (order: number): number =>
    source.kind === 'random' ? expectedDegree(source, order) : meanStrength(source, order);

export const extentOfSource = (source: Source): Extent =>
  source.kind === 'random' ? { degreeOf: degreesOf(source) } : extentOf(source);

/** The structure that a given run of a seed meets. */
export const realise = <S extends Source>(source: S, seed: number, run = 0): Exclude<S, RandomComplex> | Complex =>
  source.kind === 'random'
    ? orThrow(drawComplex(source, new Stream(seed, run, CHANNEL.complex)))
    : (source as Exclude<S, RandomComplex>);

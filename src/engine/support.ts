/** What a model asks of a sampler, and what a sampler offers. Whatever a sampler does not name, it does not support. */
import { type Clock, type Reactions, strongestOf, type Variant } from '../model/model.js';
import { extentOfSource, type Source } from './source.js';

/** Above this chance in one step, a trial would take proposals without bound. Up to it, it takes 2.3 at most. */
export const HIGHEST_PROPOSED_CHANCE = 0.9;

export type Feature =
  | 'complex'
  | 'well-mixed'
  | 'weights'
  | 'rule'
  | 'rule above triangles'
  | 'immunity'
  | 'waning'
  /** Without recovery a run can freeze, which a sampler must notice. */
  | 'no recovery'
  | 'near-certain steps';

/** Of a model, all that it needs. Of a sampler, all that it supports. */
export interface Features {
  readonly features: readonly Feature[];
  readonly highestOrder: number;
}

export const EVERY_COMPLEX: Features = {
  features: [
    'complex',
    'weights',
    'rule',
    'rule above triangles',
    'immunity',
    'waning',
    'no recovery',
    'near-certain steps',
  ],
  highestOrder: Infinity,
};

export const EVERY_WELL_MIXED: Features = {
  features: ['well-mixed', 'rule', 'rule above triangles', 'immunity', 'waning', 'no recovery', 'near-certain steps'],
  highestOrder: Infinity,
};

export function needsOf(reactions: Reactions, source: Source, clock: Clock): Features {
  const { infections, recovery, rule, immunity } = reactions;
  const highestOrder = infections.at(-1)?.order ?? 0;
  const rates = (): number[] => [
    recovery.rate,
    immunity?.waning ?? 0,
    ...infections.map((infection) => strongestOf(infection, reactions, extentOfSource(source))),
  ];
  // A new field of `Variant` does not compile until it names its features here.
  const ofVariant: Record<keyof Variant, (Feature | false)[]> = {
    rule: [!!rule && 'rule', !!rule && highestOrder > 2 && 'rule above triangles'],
    immunity: [!!immunity && 'immunity', !!immunity?.waning && 'waning'],
  };
  const all: (Feature | false)[] = [
    source.kind === 'well-mixed' ? 'well-mixed' : 'complex',
    source.kind === 'complex' && !!source.weights && 'weights',
    recovery.rate === 0 && 'no recovery',
    clock === 'discrete' && rates().some((chance) => chance > HIGHEST_PROPOSED_CHANCE) && 'near-certain steps',
    ...Object.values(ofVariant).flat(),
  ];
  return { features: all.filter((feature) => feature !== false), highestOrder };
}

export const covers = (supports: Features, needs: Features): boolean =>
  needs.highestOrder <= supports.highestOrder && needs.features.every((feature) => supports.features.includes(feature));

/** The model as the public API has it: a record of its rates, which a program may read, change and pass back. */
import type { Structure } from '../../complex/complex.js';
import type { Model as ReactionModel } from '../../model/model.js';
import { presetModel, presetReactions } from '../../model/presets.js';
import { type Infection, type Reactions, tracksOutbreak } from '../../model/reactions.js';
import type { Rule } from '../../model/rule.js';
import { isObject, where } from '../../schema/kinds.js';

/** The reactions of the model, on a structure. On the discrete clock the rates are chances per step. */
export interface Model<S extends Structure = Structure> {
  /** The complex, or the well-mixed system. */
  readonly structure: S;
  /** The raw rate β of each order that infects. */
  readonly infections: readonly Infection[];
  /** Its rate is μ. */
  readonly recovery: { readonly rate: number };
  /** The rule f(ω, i), unless it is the paper's. */
  readonly rule?: Rule;
  /** Recovery leads to R. With a `waning` of 0 this is SIR. */
  readonly immunity?: { readonly waning: number };
  /** Under `reactions`: the names of its states, in the order of their numbers. Such a model cannot be changed through its other fields. */
  readonly states?: readonly string[];
  /** With those, its reactions. Their shape may change. */
  readonly reactions?: object;
}

export const MODEL_RECORD = where<Model>(
  'one that createModel made',
  (value) => isObject(value) && 'infections' in value,
);

export function recordOf<S extends Structure>(model: ReactionModel<S>, isDeclared: boolean): Model<S> {
  const { structure, infections, recovery, rule, spontaneous } = model;
  if (isDeclared) return { structure, infections, recovery, states: model.states, reactions: model };
  const immunity = tracksOutbreak(model) && { immunity: { waning: spontaneous[1]?.rate ?? 0 } };
  return { structure, infections, recovery, ...(rule && { rule }), ...immunity };
}

export function modelFrom<S extends Structure>({
  structure,
  infections,
  recovery,
  rule,
  immunity,
  reactions,
}: Model<S>): ReactionModel<S> {
  if (reactions) return { ...(reactions as Reactions), structure };
  const beta: number[] = [];
  for (const { order, rate } of infections) beta[order - 1] = rate;
  const withImmunity = Number(immunity?.waning) > 0 ? 'SIRS' : 'SIR';
  const model = presetModel(immunity ? withImmunity : 'SIS', { mu: recovery.rate, ...immunity }, rule);
  return { structure, ...presetReactions(model, beta) };
}

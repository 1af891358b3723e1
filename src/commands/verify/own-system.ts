/** A user's own system, as the suite asks a simulator for it. */
import { simplicesIn, type System } from '../../../verification/structures.js';
import { ordersUpTo, type Structure } from '../../complex/complex.js';
import { scheduleOf } from '../../engine/schedule.js';
import { startOf } from '../../engine/start.js';
import { orReject, orThrow, refuse } from '../../model/errors.js';
import { createModel, DEFAULT_MU } from '../../model/model.js';
import { optionsNaming, variantOf } from '../../model/presets.js';
import type { Rule } from '../../model/rule.js';
import { dynamicsOf } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { checkSingle, ratesOf } from '../shared/points.js';
import type { Loaded } from '../shared/structure.js';
import { systemOf, withRuleTable } from '../shared/system.js';
import { OWN_SYSTEM, type SystemOptions } from './options.js';

export interface OwnSystem {
  readonly system: System;
  readonly loaded: Loaded;
}

const LIFETIMES = 10;

/** In the one spelling that the protocol has. */
const spelt = ({ kind, ...rest }: Rule): string => (kind === 'table' ? kind : `${kind}:${String(Object.values(rest))}`);

export async function ownSystemOf(given: SystemOptions, context: Context): Promise<OwnSystem | undefined> {
  if (!Object.keys(OWN_SYSTEM).some((name) => given[name as keyof SystemOptions] !== undefined)) return undefined;
  checkSingle(given);
  const options = await orReject(withRuleTable(given, context));
  const { points, loaded } = await orReject(systemOf(options, context, true));
  const [structure, order] = [loaded.source as Structure, Math.max(1, ratesOf(points[0]).length)];
  const variant = orThrow(variantOf(options));
  const { mu = DEFAULT_MU, tMax = LIFETIMES / (mu || DEFAULT_MU) } = options;
  const { infections } = orThrow(createModel(structure, dynamicsOf(points[0], mu, variant)));
  if (orThrow(scheduleOf({ tMax }, mu, 'continuous')).tMax === 0) refuse('`tMax` must be above 0');
  const start = orThrow(startOf(structure, options));
  const complex =
    structure.kind === 'complex' ? { ...structure, simplices: structure.simplices.slice(0, order) } : undefined;
  const system = {
    nodes: structure.nodes,
    simplices: complex ? simplicesIn(complex) : null,
    hypergraph: order > 1 && complex?.closed === false,
    ...(complex?.weights && { weights: complex.weights.slice(0, order).flatMap((weights) => [...weights]) }),
    ...(variant.rule && { rule: spelt(variant.rule), ruleTable: options.ruleTable }),
    ...optionsNaming(variant),
    beta: ordersUpTo(order).map((w) => infections.find((infection) => infection.order === w)?.rate ?? 0),
    mu,
    infected: typeof start === 'number' ? start : [...start],
    times: [tMax],
  };
  return { system, loaded };
}

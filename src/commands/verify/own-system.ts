/** A user's own system, as the suite asks a simulator for it. */
import type { DeclaredModel } from '../../../verification/simulator.js';
import { simplicesIn, type System } from '../../../verification/structures.js';
import { ordersUpTo, type Structure } from '../../complex/complex.js';
import { variantOn } from '../../engine/classes.js';
import { firstStateOf } from '../../engine/first-state.js';
import { scheduleOf } from '../../engine/schedule.js';
import { changeIn } from '../../engine/source.js';
import { startOf } from '../../engine/start.js';
import { withNamedNodes } from '../../engine/state.js';
import { needsOf } from '../../engine/support.js';
import { Trajectory } from '../../engine/trajectory.js';
import { classesNamedIn, type Declared } from '../../model/declared/evaluate.js';
import { orReject, orThrow, refuse } from '../../model/errors.js';
import { createModel, DEFAULT_MU, type Model, recoveryRateOf } from '../../model/model.js';
import { optionsNaming } from '../../model/presets.js';
import type { Contagion } from '../../model/reactions.js';
import type { Rule } from '../../model/rule.js';
import { Stream } from '../../numerics/random/stream.js';
import { dynamicsOf } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { withModelFiles } from '../shared/model.js';
import { checkSingle, ratesOf } from '../shared/points.js';
import type { Loaded } from '../shared/structure.js';
import { systemOf } from '../shared/system.js';
import { OWN_SYSTEM, type SystemOptions } from './options.js';

export interface OwnSystem {
  readonly system: System;
  readonly loaded: Loaded;
}

const LIFETIMES = 10;

/** In the one spelling that the protocol has. */
const spelt = ({ kind, ...rest }: Rule): string => (kind === 'table' ? kind : `${kind}:${String(Object.values(rest))}`);

/** A random start is drawn once, and is the same for every seed. */
function declaredOf(model: Model, { declaration }: Declared, options: SystemOptions): DeclaredModel {
  const { states, structure, classes } = model;
  const names = ['others of no class', ...classesNamedIn(declaration)];
  // The lines keep their order, by which the states are numbered.
  const [contagions, spontaneous] = [[...model.contagions], [...model.spontaneous]];
  const reactions = declaration.reactions.map(({ from, to, by, together, class: named }) => {
    const common = { from, to, ...(named !== undefined && { for: named }) };
    if (!by)
      return {
        ...common,
        rate: [
          spontaneous.splice(
            spontaneous.findIndex((each) => states[each.from] === from),
            1,
          )[0].rate,
        ],
      };
    const { infections, rule } = contagions.shift() as Contagion;
    const rate = ordersUpTo(infections.at(-1)?.order ?? 1).map(
      (order) => infections.find((each) => each.order === order)?.rate ?? 0,
    );
    return { ...common, by, rate, ...(rule && { rule: spelt(rule) }), ...(together && { together }) };
  });
  const trajectory = new Trajectory(model, 'continuous', true);
  const stream = new Stream(0);
  trajectory.begin(withNamedNodes(orThrow(firstStateOf(structure, model, options)), structure.nodes, stream), stream);
  return {
    states,
    reactions,
    start: [...trajectory.states],
    ...(classes && { classes: Array.from(classes.of, (number) => names[number]) }),
  };
}

export async function ownSystemOf(given: SystemOptions, context: Context): Promise<OwnSystem | undefined> {
  if (!Object.keys(OWN_SYSTEM).some((name) => name !== 'files' && given[name as keyof SystemOptions] !== undefined))
    return undefined;
  checkSingle(given);
  if (given.temporal ?? given.redraw ?? (given.structure && changeIn(given.structure)))
    refuse(
      'a system of your own must be static; leave out `temporal` and `redraw`, or test a log of its events with audit',
    );
  const options = await orReject(withModelFiles(given, context));
  const { points, loaded } = await orReject(systemOf(options, context, true));
  const structure = loaded.source as Structure;
  const variant = orThrow(variantOn(structure, options));
  const mu = recoveryRateOf(options);
  const { tMax = LIFETIMES / (mu || DEFAULT_MU) } = options;
  const model = orThrow(createModel(structure, dynamicsOf(points[0], mu, variant)));
  const { infections } = model;
  const order = Math.max(1, ratesOf(points[0]).length, needsOf(model, structure, 'continuous').highestOrder);
  if (options.initial && !variant.declared)
    refuse(
      'the checks of SIS and SIR start from `rho0` or `infected`; leave out `initial`, or write the model as `reactions`',
    );
  if (orThrow(scheduleOf({ tMax }, mu, 'continuous')).tMax === 0) refuse('`tMax` must be above 0');
  const start = variant.declared ? [] : orThrow(startOf(structure, options));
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
    ...(variant.declared && {
      declared: declaredOf(model, variant.declared, options),
      ruleTable: options.ruleTable,
      beta: [],
      mu: 0,
    }),
  };
  return { system, loaded };
}

/** Sweeps over other parameters than the rescaled rates and ρ0. Each setting of them is a study of its own. */
import type { Coordinates } from '../../schema/estimates.js';
import { PLAIN_SETTINGS, type Setting, settingNamed } from '../../study/settings.js';
import type { PointOptions } from '../../study/study.js';
import { fail, invalidParameter } from '../../model/errors.js';
import { orderIn } from '../../model/names.js';
import { withModelSetting } from '../../model/presets.js';
import type { Context } from './context.js';
import { sizesIn } from './ensembles.js';
import { GRID, gridIn } from '../../schema/numbers.js';
import type { ClockOptions, Grid, StructureOptions } from './options.js';

type Options = StructureOptions & ClockOptions & Grid & { readonly over?: unknown };
type Axes = readonly (readonly [name: string, values: readonly number[]])[];

const MOST_SETTINGS = 10_000;

const refuse = (message: string): never => fail(invalidParameter(message));

const nameIn = (text: string): string =>
  settingNamed(text) ??
  refuse(
    /^(lambda|rho0|beta-?all)/i.test(text)
      ? `\`over\` ${text}: the rescaled rates, \`betaAll\` and \`rho0\` take their values themselves, as in \`lambda\` 0.2:1.6:15`
      : `\`over\` has no parameter "${text}"; it has N, k, kDelta, k3…, beta, betaDelta, beta3…, rule, ${PLAIN_SETTINGS.join(', ')}`,
  );

function axesOf({ over = [] }: Options): Axes {
  const axes = (over as readonly string[]).map((entry) => {
    const at = entry.indexOf('=');
    const values = gridIn(entry.slice(at + 1)) ?? refuse(`\`over\` ${entry}: give ${GRID}`);
    return [nameIn(entry.slice(0, at)), values] as const;
  });
  const twice = axes.find(([name], i) => axes.findIndex(([other]) => other === name) < i);
  if (twice) refuse(`the sweep is given values of ${twice[0]} twice; give them once`);
  if (axes.reduce((count, [, values]) => count * values.length, 1) > MOST_SETTINGS)
    refuse(`\`over\` has more than ${MOST_SETTINGS} combinations; use shorter ranges`);
  return axes;
}

const isRate = ([name]: Axes[number]): boolean => orderIn(name)?.[0] === 'beta';

/** The first axis changes fastest. */
const combinations = (axes: Axes): Setting[] =>
  axes.reduce<Setting[]>(
    (earlier, [name, values]) => values.flatMap((value) => earlier.map((setting) => ({ ...setting, [name]: value }))),
    [{}],
  );

/** A list with the values that the setting has for one family, by order. */
function withOrders(list: readonly number[], family: string, setting: Setting): number[] {
  const values = [...list];
  for (const [name, value] of Object.entries(setting)) {
    const [found, order = 0] = orderIn(name) ?? [];
    if (found === family) values[order - 1] = value;
  }
  return Array.from(values, (value) => value ?? 0);
}

/** The structure at another size or with other degrees. `option` is what asks for that. */
export function resized<O extends StructureOptions>(options: O, setting: Setting, option: string): O {
  const hasDegrees = withOrders([], 'k', setting).length > 0;
  if (setting.N === undefined && !hasDegrees) return options;
  if ((options.structure ?? options.complex ?? options.contacts) !== undefined)
    refuse(
      `\`${option}\` changes the size or the degrees, which a given complex has fixed; use \`rsc\`, \`scaleFree\`, \`regular\` or \`wellMixed\``,
    );
  if (options.wellMixed !== undefined)
    return hasDegrees
      ? refuse('in a well-mixed system N decides the degrees; sweep over N')
      : { ...options, wellMixed: setting.N };
  const [ensemble, [nodes, ...degrees]] = sizesIn(options);
  return { ...options, [ensemble]: [setting.N ?? nodes, ...withOrders(degrees, 'k', setting)] };
}

export interface Slice<O> {
  readonly options: O;
  /** Each of the slice's points at each raw rate that is swept, with all that `over` gives it. */
  readonly expand: (points: readonly PointOptions[]) => (PointOptions & { readonly over?: Setting })[];
}

/** What a result says of a point that `over` made. */
export function sweptValues(point: PointOptions & { readonly over?: Setting }): Pick<Coordinates, 'over' | 'beta'> {
  if (!point.over) return {};
  return { over: point.over, ...('beta' in point && point.betaAll === undefined && { beta: point.beta }) };
}

/** Without `over`, the one slice has the options as they are. */
export function slicesOf<O extends Options>(options: O, context: Context): Slice<O>[] {
  const axes = axesOf(options);
  if (axes.length === 0) return [{ options, expand: (points) => [...points] }];
  if (axes.some(isRate) && (options.points ?? options.betaAll) !== undefined)
    refuse('`over` gives raw rates by order; leave out `points` and `betaAll`, which have their own');
  if (axes.some(([name]) => name === 'rule') && !/^\s*(at-least|fraction|power)\s*(:|$)/.test(options.rule ?? ''))
    refuse('`over` rule varies the number in a rule; give `rule` at-least, fraction or power');
  if (axes.some(([name, values]) => name === 'waning' && values.includes(0) && values.some(Boolean)))
    refuse(
      '`waning` 0 is SIR, which has a final size in place of a stationary density; sweep from above 0, and run 0 apart',
    );
  for (const name of PLAIN_SETTINGS as (keyof O & string)[])
    if (axes.some(([swept, values]) => swept === name && !values.includes(Number(options[name]))))
      context.warnIfUnused(options, [name], 'beside `over`, which gives its values');
  const rates = combinations(axes.filter(isRate));
  return combinations(axes.filter((axis) => !isRate(axis))).map((setting) => ({
    options: {
      ...withModelSetting(resized(options, setting, 'over'), setting),
      ...Object.fromEntries(PLAIN_SETTINGS.flatMap((name) => (name in setting ? [[name, setting[name]]] : []))),
      ...(axes.some(isRate) && { beta: withOrders(options.beta ?? [], 'beta', rates[0]) }),
    },
    expand: (points) =>
      points.flatMap((point) =>
        rates.map((raw) => ({
          ...point,
          ...('beta' in point && { beta: withOrders(point.beta, 'beta', raw) }),
          over: { ...raw, ...setting },
        })),
      ),
  }));
}

/** Sweeps over other parameters than the rescaled rates and ρ0. Each setting of them is a study of its own. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { ensure, refusal, type Validated } from '../../model/errors.js';
import { orderIn } from '../../model/names.js';
import { endsByItself, withModelSetting } from '../../model/presets.js';
import type { Coordinates } from '../../schema/estimates.js';
import { GRID, gridIn } from '../../schema/numbers.js';
import { PLAIN_SETTINGS, type Setting, settingNamed } from '../../study/settings.js';
import type { PointOptions } from '../../study/study.js';
import type { Context } from './context.js';
import { sizesIn } from './ensembles.js';
import type { ClockOptions, Grid, StructureOptions } from './options.js';

type Options = StructureOptions & ClockOptions & Grid & { readonly over?: unknown };
type Axes = readonly (readonly [name: string, values: readonly number[]])[];

const MOST_SETTINGS = 10_000;

function axisIn(entry: string): Validated<Axes[number]> {
  const text = entry.slice(0, entry.indexOf('='));
  const [name, values] = [settingNamed(text), gridIn(entry.slice(text.length + 1))];
  if (!values) return refusal(`\`over\` ${entry}: give ${GRID}`);
  if (name) return E.right([name, values]);
  return refusal(
    /^(lambda|rho0|beta-?all)/i.test(text)
      ? `\`over\` ${text}: the rescaled rates, \`betaAll\` and \`rho0\` take their values themselves, as in \`lambda\` 0.2:1.6:15`
      : `\`over\` has no parameter "${text}"; it has N, k, kDelta, k3…, beta, betaDelta, beta3…, rule, ${PLAIN_SETTINGS.join(', ')}`,
  );
}

function checkAxes(axes: Axes, options: Options): Validated<null> {
  const twice = axes.find(([name], i) => axes.findIndex(([other]) => other === name) < i);
  const valuesOf = (wanted: string) => axes.find(([name]) => name === wanted)?.[1] ?? [];
  const kinds = valuesOf('waning').map((waning) => endsByItself({ ...options, waning }));
  return ensure(
    !!twice && `the sweep is given values of ${twice[0]} twice; give them once`,
    axes.reduce((count, [, values]) => count * values.length, 1) > MOST_SETTINGS &&
      `\`over\` has more than ${MOST_SETTINGS} combinations; use shorter ranges`,
    axes.some(isRate) &&
      (options.points ?? options.betaAll) !== undefined &&
      '`over` gives raw rates by order; leave out `points` and `betaAll`, which have their own',
    valuesOf('rule').length > 0 &&
      !/^\s*(at-least|fraction|power)\s*(:|$)/.test(options.rule ?? '') &&
      '`over` rule varies the number in a rule; give `rule` at-least, fraction or power',
    new Set(kinds).size > 1 &&
      '`waning` 0 is SIR, which has a final size in place of a stationary density; sweep from above 0, and run 0 apart',
  );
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
export function resized<O extends StructureOptions>(options: O, setting: Setting, option: string): Validated<O> {
  const hasDegrees = withOrders([], 'k', setting).length > 0;
  if (setting.N === undefined && !hasDegrees) return E.right(options);
  if ((options.structure ?? options.complex ?? options.contacts) !== undefined)
    return refusal(
      `\`${option}\` changes the size or the degrees, which a given complex has fixed; use \`rsc\`, \`scaleFree\`, \`regular\` or \`wellMixed\``,
    );
  if (options.wellMixed !== undefined)
    return hasDegrees
      ? refusal('in a well-mixed system N decides the degrees; sweep over N')
      : E.right({ ...options, wellMixed: setting.N });
  const [ensemble, [nodes, ...degrees]] = sizesIn(options);
  return E.right({ ...options, [ensemble]: [setting.N ?? nodes, ...withOrders(degrees, 'k', setting)] });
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

function slicesAlong<O extends Options>(axes: Axes, options: O, context: Context): Validated<readonly Slice<O>[]> {
  for (const name of PLAIN_SETTINGS as (keyof O & string)[])
    if (axes.some(([swept, values]) => swept === name && !values.includes(Number(options[name]))))
      context.warnIfUnused(options, [name], 'beside `over`, which gives its values');
  const rates = combinations(axes.filter(isRate));
  const sliceAt = (setting: Setting, sized: O): Slice<O> => ({
    options: {
      ...withModelSetting(sized, setting),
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
  });
  return pipe(
    combinations(axes.filter((axis) => !isRate(axis))),
    E.traverseArray((setting) => E.map((sized: O) => sliceAt(setting, sized))(resized(options, setting, 'over'))),
  );
}

/** Without `over`, the one slice has the options as they are. */
export const slicesOf = <O extends Options>(options: O, context: Context): Validated<readonly Slice<O>[]> =>
  pipe(
    E.traverseArray(axisIn)((options.over ?? []) as readonly string[]),
    E.tap((axes) => checkAxes(axes, options)),
    E.flatMap((axes) =>
      axes.length > 0 ? slicesAlong(axes, options, context) : E.right([{ options, expand: (points) => [...points] }]),
    ),
  );

/** Sweeps over other parameters than the rescaled rates and ρ0. Each setting of them is a study of its own. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { parametersBehind, recoveriesIn } from '../../model/declared/evaluate.js';
import type { Declaration } from '../../model/declared/parse.js';
import { ensure, refusal, type Validated } from '../../model/errors.js';
import { orderIn } from '../../model/names.js';
import { endsByItself, type ImmunityOptions, presetOf, withModelSetting } from '../../model/presets.js';
import type { Coordinates } from '../../schema/estimates.js';
import { GRID, gridIn } from '../../schema/numbers.js';
import { CHOICES, SYSTEM } from '../../schema/options.js';
import { combinations, type NamedAxes, PLAIN_SETTINGS, type Setting, settingNamed } from '../../study/settings.js';
import type { PointOptions } from '../../study/study.js';
import type { Context } from './context.js';
import { sizesIn } from './ensembles.js';
import { type ClockOptions, type Grid, inputOf, type StructureOptions } from './options.js';
import { parameterAxes } from './points.js';

type Options = StructureOptions &
  ClockOptions &
  Grid & { readonly over?: unknown; readonly loop?: boolean } & ImmunityOptions;

const MOST_SETTINGS = 10_000;

/** `parameters` are those of a declared model. Its rates have no other names. */
function axisIn(entry: string, parameters?: readonly string[]): Validated<NamedAxes[number]> {
  const text = entry.slice(0, entry.indexOf('='));
  const [name, values] = [settingNamed(text), gridIn(entry.slice(text.length + 1))];
  if (!values) return refusal(`\`over\` ${entry}: give ${GRID}`);
  if (parameters?.includes(text.trim().normalize())) return E.right([text.trim().normalize(), values]);
  if (parameters && (!name || /^(beta|mu|waning|rule)/.test(name)))
    return refusal(
      `\`over\` has no parameter "${text}"; the reactions have ${parameters.join(', ') || 'none'}, and the structure has N, k, kDelta, k3…, ${PLAIN_SETTINGS.filter((other) => !(other in SYSTEM)).join(', ')}`,
    );
  if (name) return E.right([name, values]);
  return refusal(
    /^(lambda|rho0|beta-?all)/i.test(text)
      ? `\`over\` ${text}: the rescaled rates, \`betaAll\` and \`rho0\` take their values themselves, as in \`lambda\` 0.2:1.6:15`
      : `\`over\` has no parameter "${text}"; it has N, k, kDelta, k3…, beta, betaDelta, beta3…, rule, ${PLAIN_SETTINGS.join(', ')}`,
  );
}

function checkCount(axes: NamedAxes): Validated<null> {
  const twice = axes.find(([name], i) => axes.findIndex(([other]) => other === name) < i);
  return ensure(
    !!twice && `the sweep is given values of ${twice[0]} twice; give them once`,
    axes.some(([name, values]) => name === 'shuffle' && values.some((value) => value !== 0 && value !== 1)) &&
      '`over` shuffle takes 0 for the real structure and 1 for its shuffles',
    axes.reduce((count, [, values]) => count * values.length, 1) > MOST_SETTINGS &&
      `\`over\` has more than ${MOST_SETTINGS} combinations; use shorter ranges`,
  );
}

function checkPresetAxes(axes: NamedAxes, options: Options): Validated<null> {
  const valuesOf = (wanted: string) => axes.find(([name]) => name === wanted)?.[1] ?? [];
  const kinds = valuesOf('waning').map((waning) => endsByItself({ ...options, waning }));
  return ensure(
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

const isRate = ([name]: NamedAxes[number]): boolean => orderIn(name)?.[0] === 'beta';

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
  if ((options.structure ?? inputOf(options)) !== undefined)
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
  return {
    over: point.over,
    ...('beta' in point && point.betaAll === undefined && !point.set && { beta: point.beta }),
  };
}

/** What is meant for the shuffles does not concern the real structure beside them. */
const unshuffled = ({ augment, mixing }: Options) => ({
  shuffle: undefined,
  fixedComplex: undefined,
  mixing: augment && mixing,
});

function slicesAlong<O extends Options>(axes: NamedAxes, options: O, context: Context): Validated<readonly Slice<O>[]> {
  for (const name of PLAIN_SETTINGS as (keyof O & string)[])
    if (axes.some(([swept, values]) => swept === name && !values.includes(Number(options[name]))))
      context.warnIfUnused(options, [name], 'beside `over`, which gives its values');
  const rates = combinations(axes.filter(isRate));
  const sliceAt = (setting: Setting, sized: O): Slice<O> => ({
    options: {
      ...withModelSetting(sized, setting),
      ...Object.fromEntries(PLAIN_SETTINGS.flatMap((name) => (name in setting ? [[name, setting[name]]] : []))),
      ...('shuffle' in setting && (setting.shuffle ? { shuffle: true } : unshuffled(sized))),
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

/** The axes as `set` takes them, in place of any values that it has for them. */
function withSet<O extends Options>(options: O, axes: NamedAxes): O {
  const kept = parameterAxes(options).filter(([name]) => !axes.some(([swept]) => swept === name));
  return axes.length === 0
    ? options
    : { ...options, set: [...axes, ...kept].map(([name, values]) => `${name}=${values.join()}`) };
}

/** Points share a study where they can. A parameter of a recovery changes the default times, so each value has its own, unless a loop follows it. */
function declaredSlices<O extends Options>(
  declaration: Declaration,
  all: NamedAxes,
  options: O,
  context: Context,
): Validated<readonly Slice<O>[]> {
  const own = all.filter(([name]) => parametersBehind(declaration, declaration.reactions).includes(name));
  const timing = parametersBehind(declaration, recoveriesIn(declaration));
  const apart = own.filter(([name], i) => timing.includes(name) && !(options.loop && i === 0));
  const others = all.filter((axis) => !own.includes(axis));
  for (const [name, [value]] of parameterAxes(options))
    if (own.some(([swept, values]) => swept === name && !values.includes(value)))
      context.warn(`\`set\` ${name} has no effect beside \`over\`, which gives its values`);
  const sliceAt = ({ options: sized, expand }: Slice<O>, setting: Setting): Slice<O> => ({
    options: withSet(
      sized,
      own.map(([name, values]) => [name, Object.hasOwn(setting, name) ? [setting[name]] : values]),
    ),
    expand: (points) =>
      expand(points).map((point) => ({
        ...point,
        over: { ...Object.fromEntries(own.map(([name]) => [name, Number(point.set?.[name])])), ...point.over },
      })),
  });
  return pipe(
    slicesAlong(others, options, context),
    E.map((slices) => slices.flatMap((slice) => combinations(apart).map((setting) => sliceAt(slice, setting)))),
  );
}

function settingsOf<O extends Options>(options: O, context: Context): Validated<readonly Slice<O>[]> {
  const declaration = presetOf(options).declared?.declaration;
  const parameters = declaration && parametersBehind(declaration, declaration.reactions);
  const given = E.traverseArray((entry: string) => axisIn(entry, parameters))(
    (options.over ?? []) as readonly string[],
  );
  return E.flatMap(E.tap(given, checkCount), (axes) => {
    if (axes.length === 0) return E.right([{ options, expand: (points) => [...points] }]);
    if (declaration) return declaredSlices(declaration, axes, options, context);
    return E.flatMap(checkPresetAxes(axes, options), () => slicesAlong(axes, options, context));
  });
}

/** Each slice once for each value, where the option has several. */
function forEachChoice<O extends Options>(
  slices: readonly Slice<O>[],
  name: keyof typeof CHOICES,
): readonly Slice<O>[] {
  const values: unknown = slices[0].options[name];
  return Array.isArray(values)
    ? values.flatMap((value: string) =>
        slices.map((slice) => ({ ...slice, options: { ...slice.options, [name]: value } })),
      )
    : slices;
}

/** Without `over` or several of the `CHOICES`, the one slice has the options as they are. The files of the model have been read. */
export function slicesOf<O extends Options>(options: O, context: Context): Validated<readonly Slice<O>[]> {
  return E.map((slices: readonly Slice<O>[]) => {
    if (slices[0].options.immunise === undefined) context.warnIfUnused(options, ['immuniseBy'], 'without `immunise`');
    return forEachChoice(forEachChoice(slices, 'immuniseBy'), 'timeOrder');
  })(settingsOf(options, context));
}

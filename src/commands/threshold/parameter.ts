/** A parameter of a declared model as the axis of a search. */
import * as E from 'fp-ts/lib/Either.js';
import { extentOfSource, type Source } from '../../engine/source.js';
import type { Shares } from '../../meanfield/equations.js';
import { firstWith, takesOff } from '../../meanfield/family.js';
import { type Field, fieldOf } from '../../meanfield/field.js';
import { type Declared, parametersBehind } from '../../model/declared/evaluate.js';
import type { Declaration } from '../../model/declared/parse.js';
import { orThrow, refuse } from '../../model/errors.js';
import { reactionsOf } from '../../model/model.js';
import { hasNoEndemicState, shapeOf, type Variant } from '../../model/presets.js';
import { type Clock, SUSCEPTIBLE } from '../../model/reactions.js';
import { bisect } from '../../numerics/bisect.js';
import { dynamicsOf, type PointOptions } from '../../study/study.js';
import { everyoneBeside, type Varied } from './searches.js';

/** The values that are tried, to find which ones the model allows, and whether survival rises or falls along them. */
const SCAN = Array.from({ length: 21 }, (_, i) => 10 ** (i / 2 - 7));

/** By default, the first parameter of the first contagion. */
export function variedParameter(declaration: Declaration, vary: number | string | undefined): string {
  const all = parametersBehind(declaration, declaration.reactions);
  const [usual] = parametersBehind(
    declaration,
    declaration.reactions.filter(({ by }) => by),
  );
  const name = vary === undefined ? usual : String(vary).normalize();
  if (all.includes(name)) return name;
  return refuse(
    all.length === 0
      ? 'a threshold lies along a parameter, and these reactions have none; write a rate as one, such as beta'
      : `with \`reactions\`, \`vary\` names the parameter to follow; give one of ${all.join(', ')}`,
  );
}

export function alongParameter(
  source: Source,
  variant: Variant,
  name: string,
  clock: Clock,
  rho0: number,
  initial: Shares | undefined,
): Varied {
  const { declaration, values } = variant.declared as Declared;
  const pointAt = (value: number): PointOptions => ({ beta: [], set: { [name]: value } });
  const reactionsAt = (value: number) =>
    reactionsOf(dynamicsOf(pointAt(value), 0, variant), extentOfSource(source), clock);
  const isAllowed = (value: number): boolean => E.isRight(reactionsAt(value));
  const allowed = SCAN.filter(isAllowed);
  const { isActive, states } = orThrow(reactionsAt(allowed[0] ?? 1));
  if (isActive[SUSCEPTIBLE] && shapeOf(variant).isRecurrent)
    refuse(
      `nodes in ${states[SUSCEPTIBLE]} become infectious by themselves, so no run dies out and there is no threshold of survival; sweep with \`loop\` shows a jump`,
    );
  const least = isAllowed(0) ? 0 : 1.001 * bisect(0, allowed[0], isAllowed, 1e-4 * allowed[0]) + SCAN[0];
  const top = allowed[allowed.length - 1];
  const most = isAllowed(4 * top) ? top : 0.999 * bisect(top, 4 * top, (value) => !isAllowed(value), 1e-4 * top);

  const at = (value: number): Field => ({
    ...fieldOf(source, dynamicsOf(pointAt(Math.max(least, value)), 0, variant), clock),
    initial,
  });
  const isInContagion = parametersBehind(
    declaration,
    declaration.reactions.filter(({ by }) => by),
    values,
  ).includes(name);
  const start = hasNoEndemicState(variant) ? rho0 : everyoneBeside(initial);
  // Far out the equations are stiff, and say little. So the first change along the scan decides the direction.
  const middle = allowed.filter((value) => value >= 1e-4 && value <= 100);
  const first = takesOff(at(middle[0] ?? top), start);
  const change = middle.find((value) => takesOff(at(value), start) !== first);
  const isFalling = change === undefined ? !isInContagion : first;
  const onsets = new Map<number, number>();
  function onsetFrom(seeds: number): number {
    if (!onsets.has(seeds))
      onsets.set(
        seeds,
        firstWith((value) => takesOff(at(value), seeds) !== isFalling && (value > 0 || !isFalling), most),
      );
    return onsets.get(seeds) as number;
  }
  const edge = onsetFrom(start);
  const given = Object.hasOwn(values, name) ? values[name] : undefined;
  return {
    family: { at, onsetFrom, lowerEdge: () => edge },
    given,
    unit: edge > 0 && edge < Infinity ? edge : given || Math.min(most, 0.1),
    pointAt,
    least,
    most,
    isFalling,
  };
}

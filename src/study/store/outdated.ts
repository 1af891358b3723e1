/** Stored results of an earlier version open as they are. This says where today's would measure something else. */
import { presetOf, shapeOf } from '../../model/presets.js';
import { SUSCEPTIBLE, tracksOutbreak } from '../../model/reactions.js';
import type { Envelope } from '../../schema/envelope.js';
import { START } from '../../schema/options.js';

type Stored = Pick<Envelope, 'version' | 'parameters'>;

const isBefore = (minor: number, { version }: Stored): boolean => Number(/^0\.(\d+)\./.exec(version)?.[1]) < minor;

/** Whether some node can leave the first state, or begin outside it, and never be infected. */
function hasBystanders({ parameters }: Stored): boolean {
  const shape = shapeOf(presetOf(parameters));
  const { states, spontaneous, isInfected, immunised } = shape;
  const start = JSON.stringify([parameters.initial, parameters.points, parameters.over]);
  const isEntered = (name: string, state: number): boolean =>
    !!parameters.startStates ||
    start.includes(`${name}=`) ||
    spontaneous.some(({ from, to }) => from === SUSCEPTIBLE && to === state);
  const holdsBystanders = (name: string, state: number): boolean =>
    state !== SUSCEPTIBLE && state !== immunised && !isInfected[state] && isEntered(name, state);
  return tracksOutbreak(shape) && (isInfected[SUSCEPTIBLE] === 1 || states.some(holdsBystanders));
}

/** Why its runs cannot stand for those of today, if they cannot. */
export function faultOfOldRuns(stored: Stored): string | undefined {
  const { version, parameters } = stored;
  const { quasiStationary, sizes, loop, reactions, rho0 = 0 } = parameters;
  if (!isBefore(10, stored)) return undefined;
  if (isBefore(4, stored) && (quasiStationary ?? sizes))
    return `version ${version} restarted a quasi-stationary run from its own past, which gives too low a ρ near a fold, by up to a factor of 3 or more; today's runs use a population of copies`;
  const startsLow = !loop && [rho0].flat().some((share) => Number(share) < START.rho0.default);
  if (quasiStationary && (reactions ?? startsLow))
    return `in version ${version} a quasi-stationary run could stay on a lower branch, and beside a slow reaction it gave too low a decay rate`;
  if (hasBystanders(stored))
    return `version ${version} counted in the final size all nodes outside the first state, infected or not; that is now everChanged`;
  return undefined;
}

/** Whether the mean field beside its runs was that of continuous time where they were discrete, or of the start where they were quasi-stationary. */
export const hasOtherMeanField = (stored: Stored): boolean =>
  isBefore(10, stored) && (stored.parameters.engine === 'discrete' || !!stored.parameters.quasiStationary);

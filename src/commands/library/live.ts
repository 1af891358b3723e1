/** What happens if the rates change while it runs? */
import type { Structure } from '../../complex/complex.js';
import { engines } from '../../study/engines.js';
import { type InfectionListener, MovingRun } from '../../study/live-run.js';
import { dynamicsOf } from '../../study/study.js';
import { fail, invalidParameter, orThrow } from '../../model/errors.js';
import { DEFAULT_MU } from '../../model/model.js';
import { modelOptionsOf, variantOf } from '../../model/presets.js';
import { drawSeed } from '../../numerics/random/stream.js';
import { tidy } from '../../numerics/lists.js';
import { startOf } from '../../engine/start.js';
import { argument, CONTROL, engine, memory, ratesAndStart, seed, start, STRUCTURE } from '../shared/accept.js';
import { ratesFrom } from './blocks.js';
import { Context } from '../shared/context.js';
import * as is from '../../schema/kinds.js';
import type {
  ClockOptions,
  Control,
  MemoryOption,
  PlacementOption,
  Point,
  StructureOptions,
} from '../shared/options.js';
import { checkSingle, warnOfUnusedPlacement, warnOfRoundedStarts } from '../shared/points.js';
import { systemOf, withRuleTable } from '../shared/system.js';

export interface LiveOptions
  extends StructureOptions, Point, Omit<ClockOptions, 'tMax'>, PlacementOption, Control, MemoryOption {
  /** Hears of each infection, with the infected members of the simplex that caused it, and its order. It must not move any run. */
  readonly onInfection?: InfectionListener;
}

/** All the rates of infection; an order that is left out has none. `mu` and `waning` stay as they are unless given. */
export interface LiveRates extends Omit<Point, 'rho0' | 'infected'> {
  readonly mu?: number;
  readonly waning?: number;
}

/** One run, which stands still until it is advanced. Its methods throw a `Failure` for bad input, and then change nothing. */
export interface LiveRun {
  readonly seed: number;
  /** From a random ensemble, the one complex that was drawn. */
  readonly structure: Structure;
  readonly warnings: readonly string[];
  readonly time: number;
  /** The share of the nodes that is infected now. */
  readonly rho: number;
  /** With immunity, the share that has been infected since the run was last seeded. */
  readonly everInfected: number | undefined;
  /** The ρ of mean field, which has had the same rates at the same times. */
  readonly meanField: number;
  /** 0 for each susceptible node, 1 for an infected and 2 for an immune one. Empty if a well-mixed system holds only counts. */
  states(): Uint8Array;
  advance(duration: number): void;
  /** The run goes on from its present state. So does mean field, but from no less than one node. */
  setRates(rates: LiveRates): void;
  /** Makes all nodes susceptible but this share. Time goes on. Mean field starts again too, if it has fallen below that share. */
  reseed(rho0: number): void;
}

const LIVE = { ...STRUCTURE, ...ratesAndStart(is.number), engine, seed, start, onInfection: is.callback };
const DURATION = is.numberWhere('a finite number of 0 or more', (value) => value >= 0 && value < Infinity);

/**
 * Starts a run that you move yourself. Advanced in steps of `dt` at fixed rates, it is the very run that `run` gives with that
 * seed, `runs` 1 and `window` 0.
 */
export async function live(given: LiveOptions): Promise<LiveRun> {
  const [asked, context] = Context.open<LiveOptions>('live', given, { ...LIVE, ...CONTROL, memory });
  checkSingle(asked);
  const options = { ...(await withRuleTable(asked, context)), seed: asked.seed ?? drawSeed() };
  const { points, loaded } = await systemOf(options, context, true);
  const structure = loaded.source as Structure;
  const { seed, engine = 'gillespie', start: placement = 'random', onInfection } = options;
  let { mu = DEFAULT_MU, waning } = options;
  const variant = orThrow(variantOf(options));
  const moving = new MovingRun(
    { structure, engine: engines[engine], seed, placement, onInfection },
    dynamicsOf(points[0], mu, variant),
    orThrow(startOf(structure, points[0])),
  );
  warnOfRoundedStarts(structure, points, context);
  warnOfUnusedPlacement(options, structure, context);
  const { trajectory } = moving;
  return context.finish({
    seed,
    structure,
    warnings: context.warnings,
    get time() {
      return moving.time;
    },
    get rho() {
      return trajectory.count / structure.nodes;
    },
    get everInfected() {
      return trajectory.tracksOutbreak ? trajectory.reached / structure.nodes : undefined;
    },
    get meanField() {
      return moving.meanField.rho;
    },
    states: () => trajectory.states.slice(),
    advance: (duration) => moving.advanceTo(tidy(moving.time + argument<number>('duration', duration, DURATION))),
    setRates(rates) {
      const next = { ...modelOptionsOf(options), ...rates, mu: rates?.mu ?? mu, waning: rates?.waning ?? waning };
      const dynamics = ratesFrom('setRates', next, structure);
      if (dynamics.variant?.preset !== variant.preset)
        fail(invalidParameter('a run cannot change between SIS, SIR and SIR with `waning`; start another'));
      moving.setRates(dynamics);
      ({ mu, waning } = next);
    },
    reseed: (rho0) => moving.begin(orThrow(startOf(structure, { rho0: argument('share', rho0, is.number) }))),
  } satisfies LiveRun);
}

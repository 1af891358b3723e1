/** One run that its caller moves, and whose rates may change on the way. Mean field goes along with it. */
import type { Structure } from '../complex/complex.js';
import type { Advance, Engine } from '../engine/engine.js';
import { placed, type Placement } from '../engine/placement.js';
import { CHANNEL } from '../engine/source.js';
import type { Start } from '../engine/start.js';
import { seeded } from '../engine/state.js';
import { Trajectory } from '../engine/trajectory.js';
import { fieldOf } from '../meanfield/field.js';
import { stateAfter } from '../meanfield/over-time.js';
import { orThrow } from '../model/errors.js';
import { createModel, type Dynamics } from '../model/model.js';
import { shapeOf } from '../model/presets.js';
import { Stream } from '../numerics/random/stream.js';
import { Infectors } from './infectors.js';

export type InfectionListener = (time: number, node: number, infectors: readonly number[], order: number) => void;

export interface LivePlan {
  readonly structure: Structure;
  readonly engine: Engine;
  readonly seed: number;
  readonly placement: Placement;
  readonly onInfection?: InfectionListener;
}

export class MovingRun {
  readonly trajectory: Trajectory;
  time = 0;
  meanField: ReturnType<typeof stateAfter> = { rho: 0 };
  private readonly stream: Stream;
  private readonly lots: Stream;
  private moving: Advance | undefined;

  constructor(
    private readonly plan: LivePlan,
    private rates: Dynamics,
    start: Start,
  ) {
    const { engine, seed, onInfection } = plan;
    this.trajectory = new Trajectory(this.modelWith(rates), engine.clock, !!onInfection);
    this.stream = new Stream(seed, 0, CHANNEL.dynamics);
    this.lots = new Stream(seed, 0, CHANNEL.infectors);
    this.begin(start);
  }

  /** If they are refused, the run keeps its old ones. */
  setRates(rates: Dynamics): void {
    this.modelWith(rates);
    this.rates = rates;
    if (this.trajectory.count > 0) this.meanField.rho = Math.max(this.meanField.rho, 1 / this.plan.structure.nodes);
    this.moving = undefined;
  }

  /** All are susceptible again but these. Mean field starts again only if it has fallen below them. */
  begin(start: Start): void {
    const { trajectory, stream, plan } = this;
    const { time } = trajectory;
    trajectory.begin(
      seeded(shapeOf(this.rates.variant ?? {}), placed(start, plan.placement, plan.structure, stream)),
      stream,
      time,
    );
    const rho = trajectory.count / plan.structure.nodes;
    if (this.meanField.rho < rho) this.meanField = { rho };
    this.moving = undefined;
  }

  advanceTo(time: number): void {
    const { trajectory, rates, plan, meanField } = this;
    const until = plan.engine.clock === 'discrete' ? Math.floor(time) : time;
    if (trajectory.active > 0 && trajectory.time < until) (this.moving ??= this.takeUp())(until);
    trajectory.time = until;
    const field = { ...fieldOf(plan.structure, rates), initial: meanField.initial };
    this.meanField = stateAfter(field, meanField.rho, time - this.time);
    this.time = time;
  }

  private modelWith(rates: Dynamics) {
    return orThrow(createModel(this.plan.structure, rates, this.plan.engine.clock));
  }

  /** The process is Markov, so an engine with other rates may take it up as it stands. */
  private takeUp(): Advance {
    const { trajectory, stream } = this;
    const { engine, onInfection } = this.plan;
    const model = this.modelWith(this.rates);
    if (onInfection) {
      const infectors = new Infectors(model, engine.clock === 'discrete', this.lots);
      infectors.place(trajectory.nodesIn(model.seedState));
      trajectory.listener = (time, node, order) => {
        const sources = infectors.of(time, node, order);
        if (order > 0) onInfection(time, node, sources, order);
      };
    }
    return engine.prepare(model, trajectory)(stream);
  }
}

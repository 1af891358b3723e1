/** Autonomous differential equations. The steps are explicit while those are long enough, and implicit where the equations are stiff. */
import { explicitStep } from './dormand-prince.js';
import { addMultiple, difference, type Invertible, type Operator } from './vectors.js';

export type Vector = readonly number[];

export interface Flow {
  readonly slope: Operator;
  /** The stiff part of the Jacobian at least. An error in it costs time, and no accuracy. */
  jacobianAt(state: Float64Array): Invertible;
  /** The error that a step between these two states may have in each variable. */
  allowance(from: Float64Array, to: Float64Array, into: Float64Array): void;
}

/** The order of an implicit step. */
const ORDER = 6;

/** An implicit step costs about as much as this many explicit ones. One that is twice as long as those is tried this often. */
const [IMPLICIT_COST, TRY_EVERY] = [6, 60];

/** Linearly implicit Euler steps of several lengths, extrapolated to the length 0 (Deuflhard 1985). It gives the error. */
function implicitStep(flow: Flow, state: Float64Array, length: number, firstSlope: Float64Array, end: Float64Array) {
  const jacobian = flow.jacobianAt(state);
  const [slope, move] = [new Float64Array(state.length), new Float64Array(state.length)];
  // The table holds changes, which keep more digits than states do.
  let row: Float64Array[] = [];
  for (let parts = 1; parts <= ORDER; parts++) {
    const solve = jacobian.resolvent(parts / length);
    const change = new Float64Array(state.length);
    for (let part = 0; part < parts; part++) {
      end.set(state);
      if (part > 0) flow.slope(addMultiple(end, 1, change), slope);
      solve(part > 0 ? slope : firstSlope, move);
      addMultiple(change, 1, move);
    }
    const next: Float64Array[] = [change];
    row.forEach((above, k) =>
      next.push(addMultiple(next[k].slice(), (parts - k - 1) / (k + 1), difference(next[k], above))),
    );
    row = next;
  }
  end.set(state);
  addMultiple(end, 1, row[ORDER - 1]);
  return difference(row[ORDER - 1], row[ORDER - 2]);
}

export class Integrator {
  time = 0;
  /** The steps that it has tried, without those that its caller cut short. An implicit one counts for several. */
  effort = 0;
  private end: Float64Array;
  private readonly allowed: Float64Array;
  private readonly slopes: Float64Array[];
  /** The lengths of the next steps. While the implicit one is 0, the steps are explicit. */
  private implicitLength = 0;
  private nextTry = TRY_EVERY;

  constructor(
    private readonly flow: Flow,
    public state: Float64Array,
    private explicitLength: number,
  ) {
    [this.end, this.allowed] = [state.slice(), state.slice()];
    this.slopes = Array.from({ length: 7 }, () => new Float64Array(state.length));
    flow.slope(state, this.slopes[0]);
  }

  /** Tries one step, to `until` at most. */
  tryStep(until: number): void {
    const { flow, state, slopes, end } = this;
    if (this.implicitLength === 0 && this.effort >= this.nextTry)
      this.implicitLength = 2 * IMPLICIT_COST * this.explicitLength;
    const isImplicit = this.implicitLength > 0;
    const wanted = isImplicit ? this.implicitLength : this.explicitLength;
    const length = Math.min(wanted, until - this.time);
    const error = this.sizeOf(
      isImplicit
        ? implicitStep(flow, state, length, slopes[0], end)
        : explicitStep(flow.slope, state, length, slopes, end),
    );
    if (error <= 1) {
      [this.state, this.end] = [end, state];
      if (isImplicit) flow.slope(end, slopes[0]);
      else slopes.reverse();
      this.time = length < wanted ? until : this.time + length;
      // A step that the caller cut short says nothing of the right length.
      if (length < wanted) return;
    }
    this.effort += isImplicit ? IMPLICIT_COST : 1;
    const next = length * Math.min(4, Math.max(0.1, 0.9 * error ** -0.2 || 0));
    if (!isImplicit) this.explicitLength = next;
    else if (next >= IMPLICIT_COST * this.explicitLength) this.implicitLength = next;
    else [this.implicitLength, this.nextTry] = [0, this.effort + TRY_EVERY];
  }

  /** Relative to what is allowed. */
  private sizeOf(errors: Float64Array): number {
    const { allowed } = this;
    this.flow.allowance(this.state, this.end, allowed);
    let worst = 0;
    for (let i = 0; i < errors.length; i++) worst = Math.max(worst, Math.abs(errors[i]) / allowed[i]);
    return worst;
  }
}

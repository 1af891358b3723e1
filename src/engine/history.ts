/** Which nodes of a run have ever been infected, and which have ever left the first state. */
import { changedStates } from '../model/history.js';
import { type Flags, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';

const [CHANGED, INFECTED] = [1, 2];

export class History {
  /** The nodes that have been infected, seeds included; and those that have left the first state. */
  infected = 0;
  changed = 0;
  /** What each node has been through. It is empty where the counts are enough, or nobody asks. */
  readonly marks: Uint8Array;
  /** If it is asked for: when each node was first infected. It has a meaning only for those that were. */
  readonly firstTimes: Float64Array | undefined;
  private readonly isInfected: Flags;
  private readonly isChanged: Flags;
  private readonly marksOfState: Uint8Array;

  constructor(reactions: Reactions, nodes: number, hasTimes: boolean) {
    this.isInfected = reactions.isInfected;
    this.isChanged = changedStates(reactions);
    this.marksOfState = Uint8Array.from(
      this.isInfected,
      (flag, state) => flag * INFECTED + this.isChanged[state] * CHANGED,
    );
    this.marks = new Uint8Array(nodes);
    this.firstTimes = hasTimes ? new Float64Array(nodes) : undefined;
  }

  /** Whether a further change could still add to it. */
  get isOpen(): boolean {
    return this.infected + this.changed < 2 * this.marks.length;
  }

  /** At the start of a run, once the nodes outside the first state have been noted. */
  begin(census: Int32Array, states: Uint8Array, time: number): void {
    if (this.isInfected[SUSCEPTIBLE])
      for (let node = 0; node < this.marks.length; node++) {
        if (states[node] !== SUSCEPTIBLE) continue;
        this.marks[node] = 0;
        this.note(node, SUSCEPTIBLE, time);
      }
    this.infected = census.reduce((sum, count, state) => sum + count * this.isInfected[state], 0);
    this.changed = census.reduce((sum, count, state) => sum + count * this.isChanged[state], 0);
  }

  /** This node has entered this state. */
  note(node: number, state: number, time: number): void {
    const fresh = this.marksOfState[state] & ~this.marks[node];
    this.marks[node] |= fresh;
    this.changed += fresh & CHANGED;
    this.infected += fresh >> 1;
    if (this.firstTimes !== undefined && fresh & INFECTED) this.firstTimes[node] = time;
  }

  /** So many unnamed nodes have made this change. The model must not need the history of each node. */
  noteCount(from: number, to: number, nodes: number): void {
    if (!this.isChanged[from]) this.changed += nodes;
    if (!this.isInfected[from] && this.isInfected[to]) this.infected += nodes;
  }

  infectedNodes(): number[] {
    const nodes: number[] = [];
    for (let node = 0; node < this.marks.length; node++) if (this.marks[node] & INFECTED) nodes.push(node);
    return nodes;
  }
}

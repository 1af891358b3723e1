import type { Label } from '../../complex/complex.js';
import type { Notes } from '../decode.js';

export const WEIGHTS_IGNORED = 'the weights are ignored: every group counts once';

/** Where a reader puts what it finds. */
export interface Sink {
  /** Takes a group. A group of one declares a node. The array may be reused afterwards. */
  readonly add: (group: readonly Label[]) => void;
  readonly notes: Notes;
}

/** Gathers memberships, which may come in any order, into groups. */
export class Memberships {
  private readonly groups = new Map<Label, Label[]>();

  join(group: Label, node: Label): void {
    const members = this.groups.get(group);
    if (members) members.push(node);
    else this.groups.set(group, [node]);
  }

  pourInto(sink: Sink): void {
    for (const members of this.groups.values()) sink.add(members);
  }
}

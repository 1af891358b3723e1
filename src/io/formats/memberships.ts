/** Gathers memberships, which may come in any order, into groups. */
import type { Label } from '../../complex/complex.js';
import type { When } from '../../complex/temporal/timed-groups.js';
import { showLabel } from '../labels.js';
import { addAt, type Sink } from './format.js';

export class Memberships {
  private readonly groups = new Map<Label, Label[]>();
  private readonly meetings = new Map<Label, readonly When[]>();
  private readonly weights = new Map<Label, number>();
  /** The weight that all memberships of a group share, or NaN. */
  private readonly shared = new Map<Label, number>();

  join(group: Label, node: Label, weight?: number): void {
    const members = this.groups.get(group);
    if (members) members.push(node);
    else this.groups.set(group, [node]);
    if (weight !== undefined || this.shared.has(group))
      this.shared.set(group, weight !== undefined && (!members || this.shared.get(group) === weight) ? weight : NaN);
  }

  /** The group is there at these times. */
  time(group: Label, whens: readonly When[]): void {
    if (whens.length > 0) this.meetings.set(group, [...(this.meetings.get(group) ?? []), ...whens]);
  }

  timesOf(group: Label): readonly When[] {
    return this.meetings.get(group) ?? [];
  }

  weigh(group: Label, weight: number | undefined): void {
    if (weight !== undefined) this.weights.set(group, weight);
  }

  /** A group without a weight of its own takes that of its memberships, if they agree. */
  pourInto(sink: Sink): void {
    for (const [group, members] of this.groups) {
      const shared = this.shared.get(group);
      if (Number.isNaN(shared))
        sink.doubtWeight(
          'the members of a group have different weights, and the model has one for the group',
          'such weights are ignored',
          `group ${showLabel(group)}`,
        );
      const weight = this.weights.get(group) ?? (Number.isNaN(shared) ? undefined : shared);
      addAt(sink, members, weight, this.meetings.get(group) ?? []);
    }
  }
}

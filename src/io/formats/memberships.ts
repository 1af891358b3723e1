/** Gathers memberships, which may come in any order, into groups. */
import type { Label } from '../../complex/complex.js';
import type { When } from '../../complex/temporal/timed-groups.js';
import { showLabel } from '../labels.js';
import type { Sink } from './format.js';

export class Memberships {
  private readonly groups = new Map<Label, Label[]>();
  private readonly meetings = new Map<string, { group: Label; when: When; members?: Label[] }>();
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

  /** The group is there at these times; or with a node, that member is. */
  time(group: Label, whens: readonly When[], node?: Label): void {
    for (const when of whens) {
      const key = JSON.stringify([showLabel(group), when, node === undefined]);
      const meeting = this.meetings.get(key) ?? { group, when, members: node === undefined ? undefined : [] };
      if (node !== undefined) meeting.members?.push(node);
      this.meetings.set(key, meeting);
    }
  }

  weigh(group: Label, weight: number | undefined): void {
    if (weight !== undefined) this.weights.set(group, weight);
  }

  /** A group without a weight of its own takes that of its memberships, if they agree. */
  pourInto(sink: Sink): void {
    const timed = new Set([...this.meetings.values()].map(({ group }) => group));
    for (const { group, when, members = this.groups.get(group) ?? [] } of this.meetings.values())
      sink.add(members, undefined, when);
    for (const [group, members] of this.groups) {
      if (timed.has(group)) {
        for (const node of members) sink.add([node]);
        continue;
      }
      const shared = this.shared.get(group);
      if (Number.isNaN(shared))
        sink.doubtWeight(
          'the members of a group have different weights, and the model has one for the group',
          'such weights are ignored',
          `group ${showLabel(group)}`,
        );
      sink.add(members, this.weights.get(group) ?? (Number.isNaN(shared) ? undefined : shared));
    }
  }
}

import type { FlatGroups } from '../../complex/flat.js';
import { IntegerList } from '../../complex/rows.js';

/** Each node has a block of cells for each size that its groups have, with one cell for each number of drivers. */
export class Cells {
  /** The blocks of each node; the size of each block's groups, and its first cell; and that cell for each member of each group. */
  readonly starts: Int32Array;
  readonly sizes = new IntegerList();
  readonly firsts = new IntegerList();
  readonly ofMember: Int32Array;
  count = 0;

  constructor(groups: FlatGroups, nodes: number) {
    const memberships = groups.ofNodes();
    this.starts = new Int32Array(nodes + 1);
    for (let node = 0; node < nodes; node++) {
      // The groups are listed from the smallest.
      for (let at = memberships.starts[node], last = 0; at < memberships.starts[node + 1]; at++) {
        const size = groups.starts[memberships.items[at] + 1] - groups.starts[memberships.items[at]];
        if (size === last) continue;
        this.sizes.push((last = size));
        this.firsts.push(this.count);
        this.count += size + 1;
      }
      this.starts[node + 1] = this.sizes.length;
    }
    const block = this.starts.slice();
    this.ofMember = new Int32Array(groups.items.length);
    for (let group = 0; group < groups.count; group++)
      for (let at = groups.starts[group], size = groups.starts[group + 1] - at; at < groups.starts[group + 1]; at++) {
        while (this.sizes.items[block[groups.items[at]]] < size) block[groups.items[at]]++;
        this.ofMember[at] = this.firsts.items[block[groups.items[at]]];
      }
  }
}

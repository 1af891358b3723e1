/** Thinning on a complex that changes, in continuous time: a trial that succeeds changes its node at once. */
import { thinningSamplers } from '../engine/changing/samplers.js';

export const changing = thinningSamplers('continuous', (_, trajectory, moved) => ({
  due: Infinity,
  succeed(time, node, to, order) {
    trajectory.move(time, node, to, order);
    moved(node);
  },
  commit() {},
}));

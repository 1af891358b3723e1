/** The theories that take nodes as independent differ only in their units: the sets of nodes that they take as alike. */
import type { Rule } from '../../model/rule.js';
import type { Cohorts } from '../theory.js';
import type { Sloped } from './factors.js';

/** The groups of one order, as trials that act on units. */
export interface Layer {
  /** The unit that each trial acts on. */
  readonly units: Int32Array;
  /** How many groups each stands for, and their weight. Both are 1 by default. */
  readonly counts?: Float64Array;
  readonly weights?: Float64Array;
  /** From the chance of each unit to drive a contagion, to the mean factor of each trial. */
  factors(rule: Rule | undefined, driving: Sloped, into: Sloped): void;
  /** A quicker way to the same in continuous time: it adds the rate on each unit, or if slopes are wanted only those. It gives false if it cannot take this rule. */
  addRates?(rate: number, rule: Rule | undefined, driving: Sloped, into: Sloped): boolean;
}

export interface Units {
  /** The share of the nodes in each. */
  readonly shares: Float64Array;
  readonly cohorts: Cohorts;
  /** By default each unit is a cohort. */
  readonly cohortOf?: Int32Array;
  parts(): readonly ArrayLike<number>[];
  /** The mean strength of a node. */
  strengthOf(order: number): number;
  layerOf(order: number): Layer;
}

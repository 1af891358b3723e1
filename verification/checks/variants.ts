/** Other group rules, weights and immunity: each by itself, so that a failure names it, and then against the master equation. */
import type { RuleRow } from '../../src/index.js';
import { type Check, needsOf, scaled, workOf, worst } from '../check.js';
import { ROW_RATE } from '../statistics.js';
import { complete, exactLaws, range, shapeOf, type System } from '../structures.js';
import { againstLaws } from './laws.js';
import { rule, SLOW, systemOf } from './smallest.js';

const RUNS = 3000;
const SIR = { model: 'sir' } as const;

/** It is not monotonic, and one of its rows can never act. */
const tableUpTo = (largest: number): RuleRow[] =>
  range(largest - 1).flatMap((i) =>
    range(i + 2).map((k) => ({ size: i + 2, infected: k + 1, factor: [1.5, 0.5, 0, 2][(k + 3 * i) % 4] })),
  );

const triangle = (infected: string, beta: number, given: string): System => ({
  ...systemOf('012', [0, beta], SLOW, infected, [1]),
  rule: given,
});

const RULES: readonly Check[] = [
  rule('at-least-1', 'threshold', 'Under at-least:1, one member infects', triangle('0', 0.5, 'at-least:1')),
  rule('at-least-2', 'threshold', 'Under at-least:2, one member does not infect', triangle('0', 0.5, 'at-least:2')),
  rule('fraction-reached', 'threshold', 'One of two others is a share of 0.5', triangle('0', 0.5, 'fraction:0.5')),
  rule('fraction-missed', 'threshold', 'One of two others is short of 0.6', triangle('0', 0.5, 'fraction:0.6')),
  rule('power', 'factor', 'Under power:2, two members infect at four times β', triangle('01', 0.2, 'power:2')),
  rule('table', 'factor', 'A table gives the factor by size and number infected', {
    ...triangle('0', 0.4, 'table'),
    ruleTable: tableUpTo(3),
  }),
  rule('link-weight', 'weights', 'A weight multiplies the rate of a link', {
    ...systemOf('01 23', [0.2], SLOW, '0'),
    weights: [4, 0.25],
  }),
  rule('triangle-weight', 'weights', 'A weight multiplies the rate of a triangle', {
    ...systemOf('012', [0, 0.2], SLOW, '01'),
    weights: [1, 1, 1, 4],
  }),
  rule('immunity', 'no-immunity', 'A recovered node is not infected again', {
    ...systemOf('01', [0.9], 0.25, '01', [4, 8]),
    ...SIR,
  }),
  // The node that stands apart keeps the run alive for a while, so that a node that has recovered has time to infect.
  rule('recovered-member', 'recovered-infects', 'A recovered member does not count as infected', {
    ...systemOf('012', [0, 0.4], 0.7, '01345', [2, 6]),
    ...SIR,
  }),
  rule('waning', 'waning-rate', 'Immunity wanes at its rate', {
    ...systemOf('01 02 12', [0.9], 0.25, '012', [6, 12]),
    ...{ ...SIR, waning: 0.9 },
  }),
];

/** Its mean, variance, distribution and final size share one row. */
const lawCheck = (id: string, what: string, system: System): Check => ({
  id: `variant/${id}`,
  claim: `The distribution of ρ(t) is exact ${what}`,
  needs: needsOf(system),
  budget: 'exact',
  work: workOf(system, RUNS),
  async run(bench) {
    const reply = await bench.simulate({ ...system, runs: scaled(RUNS, bench) });
    const findings = againstLaws(exactLaws(system, bench.clock), system.times, reply, ROW_RATE / 4);
    return [{ ...worst(findings), part: undefined }];
  },
});

const times = [1, 3, 8];
const COMPLEX = { ...systemOf('012 123 34 04', [0.15, 0.3], 0.3, '013', times), nodes: 5 };
const HYPERGRAPH = {
  ...shapeOf(
    6,
    [
      [0, 1, 2, 3, 4],
      [2, 3, 4, 5],
      [0, 1, 5],
      [1, 4],
    ],
    true,
  ),
  ...{ beta: [0.2, 0.15, 0.1, 0.08], mu: 0.3, infected: [0, 2], times },
};
const WELL_MIXED = { ...complete(10), beta: [0.03, 0.006], mu: 0.25, infected: 3, times };
const spread = ({ simplices }: System): number[] => range(Number(simplices?.length)).map((i) => 3 * 0.4 ** (i % 5));

export const variantChecks: readonly Check[] = [
  ...RULES,
  lawCheck('at-least', 'under at-least:2', { ...HYPERGRAPH, rule: 'at-least:2' }),
  lawCheck('fraction', 'under fraction:0.5', { ...HYPERGRAPH, rule: 'fraction:0.5' }),
  lawCheck('power', 'under power:1.5', { ...HYPERGRAPH, rule: 'power:1.5' }),
  lawCheck('table', 'under a table', { ...HYPERGRAPH, rule: 'table', ruleTable: tableUpTo(5) }),
  lawCheck('weights', 'with weights', { ...COMPLEX, weights: spread(COMPLEX) }),
  lawCheck('sir', 'in SIR', { ...COMPLEX, ...SIR, infected: [0, 1] }),
  lawCheck('sirs', 'in SIRS', { ...COMPLEX, ...SIR, waning: 0.4 }),
  lawCheck('together', 'in SIRS with a rule and weights', {
    ...{ ...COMPLEX, ...SIR, waning: 0.15, infected: 2 },
    ...{ rule: 'power:0.5', beta: [0.3, 0.2], weights: spread(COMPLEX) },
  }),
  lawCheck('well-mixed-rule', 'on a well-mixed system under power:1.5', { ...WELL_MIXED, rule: 'power:1.5' }),
  lawCheck('well-mixed-sir', 'in a well-mixed SIR', { ...WELL_MIXED, ...SIR, beta: [0.06, 0.03] }),
  lawCheck('well-mixed-sirs', 'in a well-mixed SIRS with a rule', {
    ...{ ...WELL_MIXED, ...SIR, waning: 0.3 },
    rule: 'at-least:1',
  }),
];

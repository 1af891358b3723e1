/** Which parts of two results belong together, and in which parameters do the two differ? */
import { groupBy } from '../../numerics/lists.js';
import { describePoint } from '../../report/names.js';
import type { Coordinates } from '../../schema/estimates.js';
import type { DiffResult } from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';
import { namesEnsemble } from '../resolve/ensembles.js';
import { isShuffled } from '../shared/options.js';

export interface Match<Point> {
  readonly id: string;
  readonly place: string;
  readonly a?: Point;
  readonly b?: Point;
}

const keyOf = ({
  lambdas,
  rho0,
  over = {},
  direction,
  immuniseBy,
  timeOrder = 'real',
  set = {},
  initial = {},
}: Coordinates): string => {
  const rates = lambdas?.slice(0, lambdas.findLastIndex(Boolean) + 1) ?? [];
  return [
    ...[rho0, ...rates].map((value) => value.toPrecision(9)),
    ...[over, set, initial].map((values) => Object.entries(values).sort().join()),
    direction,
    immuniseBy,
    timeOrder,
  ].join();
};

/** Points go by their rates and starts. If none agree, and there are as many on each side, they go in their order. */
export function matchPoints<Point extends Coordinates>(
  first: readonly Point[],
  second: readonly Point[],
): { matches: Match<Point>[]; isByOrder: boolean } {
  const waiting = groupBy(second, keyOf);
  const partners = first.map((point) => waiting.get(keyOf(point))?.shift());
  const isByOrder = first.length === second.length && !partners.some(Boolean);
  const matches = first.map((a, i) => ({
    id: `point-${i + 1}`,
    place: describePoint(a),
    a,
    b: isByOrder ? second[i] : partners[i],
  }));
  const others = isByOrder
    ? []
    : [...waiting.values()].flat().map((b, i) => ({ id: `other-${i + 1}`, place: describePoint(b), b }));
  return { matches: [...matches, ...others], isByOrder };
}

const OF_POINTS = [
  'lambda',
  'lambdaDelta',
  'lambdaOrder',
  'lambdas',
  'beta',
  'betaAll',
  'rho0',
  'points',
  'over',
  'set',
  'initial',
];

/** Whether the seed chose the structure, and so is part of the system. */
export const drawsOnce = ({ command, parameters, seed }: Result): boolean =>
  seed !== null &&
  (['theory', 'exact', 'info'].includes(command) ||
    !!parameters.augment ||
    (command === 'influence' &&
      (namesEnsemble(parameters) || (parameters.immunise ?? parameters.sampleSeeds) !== undefined)) ||
    (!!parameters.fixedComplex && (namesEnsemble(parameters) || isShuffled(parameters))));

/** A file is known by its content. Points that were matched by their rates need no mention. */
export function parameterDifferences(
  a: Result,
  b: Result,
  arePointsMatched: boolean,
): DiffResult['parameterDifferences'] {
  const isSeeded = drawsOnce(a) || drawsOnce(b);
  const passedOver = [
    'runs',
    'complex',
    'contacts',
    'startFrom',
    'classes',
    'perRun',
    'finalState',
    ...(isSeeded ? [] : ['seed']),
    ...(arePointsMatched ? OF_POINTS : []),
  ];
  const [first, second] = [a, b].map(({ parameters, input }): Result['parameters'] => ({
    ...parameters,
    input: input?.sha256.slice(0, 12),
  }));
  return [...new Set([...Object.keys(first), ...Object.keys(second)])]
    .filter((name) => !passedOver.includes(name) && JSON.stringify(first[name]) !== JSON.stringify(second[name]))
    .map((name) => ({ name, a: first[name] ?? null, b: second[name] ?? null }));
}

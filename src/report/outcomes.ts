/** The outcomes of the runs, with which tables and figures lead. */
import { withStudentInterval } from '../numerics/interval.js';
import type { Coordinates, Estimate, SharedOutcome, Summary } from '../schema/estimates.js';
import { type Column, type Fact, roughly, type Sheet, sheetOf, withError, withInterval } from './sheet.js';

type Judged = Pick<Estimate, 'outcomes' | 'split'>;

/** Whether at each of these points all runs end alike. Only then does a mean describe them. */
export const runsAgree = (points: readonly Judged[]): boolean =>
  points.every(({ outcomes, split }) => (outcomes ? outcomes.length === 1 : !split));

/** Where all runs agree, a mean over them has Student's interval. Otherwise it keeps the one that holds whatever the runs do. */
export function headline({ outcomes, rho }: Judged & Pick<Estimate, 'rho'>, estimate: Summary): Summary {
  if (outcomes?.length !== 1) return estimate;
  // That of ρ also allows for the bias of quasi-stationary copies.
  return estimate === rho ? outcomes[0].rho : withStudentInterval(estimate, outcomes[0].runs);
}

/** Of a single outcome: how rare an end that was not seen could be. */
export function agreementFact({ outcomes }: Judged): Fact {
  const [only, other] = outcomes ?? [];
  return (
    only?.runs > 1 &&
    !other && [
      'outcome',
      `all ${only.runs} runs end alike; any other end has a chance under ${roughly(1 - only.share.low)} (95%)`,
    ]
  );
}

/** It stands between the outcomes and the means that follow them. */
export const MEANS = 'The means over all runs follow. Where there are several outcomes, they describe no single run.';

export const outcomeName = (index: number, { share }: SharedOutcome): string =>
  `outcome ${index + 1}, ${roughly(100 * share.mean)}% of the runs`;

/** What tells the outcomes of these points apart: a name in CSV, a heading, and the estimate. */
function quantitiesOf([first]: readonly (Coordinates & Judged)[]) {
  type Quantity = readonly [name: string, heading: string, of: (outcome: SharedOutcome) => Summary | undefined];
  const main: Quantity =
    first.meanFieldFinalSize === undefined
      ? ['rho', 'ρ', ({ rho }) => rho]
      : ['finalSize', 'final size', ({ finalSize }) => finalSize];
  const states = Object.keys(first.meanFieldShares ?? {}).map((name): Quantity => [
    `share_${name}`,
    name,
    ({ stateShares }) => stateShares?.[name],
  ]);
  const own = Object.keys(first.outcomes?.[0]?.measures ?? {}).map((name): Quantity => [
    `measure_${name}`,
    name,
    ({ measures }) => measures?.[name],
  ]);
  return [main, ...states, ...own];
}

interface Row<Point> {
  readonly point: Point;
  readonly outcome: SharedOutcome;
  readonly index: number;
}

/** A row for each outcome of each point that has several. `place` has the columns that tell the points apart. */
export function outcomesSheet<Point extends Coordinates & Judged>(
  points: readonly Point[],
  place: readonly Column<Point>[] = [],
): Sheet | false {
  const rows = points
    .filter((point) => !runsAgree([point]))
    .flatMap((point) => (point.outcomes ?? []).map((outcome, index) => ({ point, outcome, index })));
  if (rows.length === 0) return false;
  const isEndemic = points[0].meanFieldFinalSize === undefined;
  return sheetOf<Row<Point>>(rows, [
    ...place.map(([name, heading, of]): Column<Row<Point>> => [name, heading, ({ point }) => of(point)]),
    ['outcome', 'outcome', ({ outcome, index }) => `${index + 1}${outcome.extinct && isEndemic ? ', died out' : ''}`],
    ['share', 'share of runs', ({ outcome: { share } }) => withInterval(share.mean, share.low, share.high, roughly)],
    ...quantitiesOf(points).map(([name, heading, of]): Column<Row<Point>> => [
      name,
      heading,
      ({ outcome }) => {
        const estimate = of(outcome);
        return estimate && withError({ mean: estimate.mean, stderr: estimate.stderr });
      },
    ]),
  ]);
}

/** For CSV, which has one row for each point: how many outcomes it has, and then each in turn. */
export function outcomeColumns<Point extends Coordinates & Judged>(points: readonly Point[]): Column<Point>[] {
  const most = points.reduce((count, { outcomes = [] }) => Math.max(count, outcomes.length), 0);
  const columnsOf = (index: number): Column<Point>[] => {
    const column = (name: string, of: (outcome: SharedOutcome) => number | undefined): Column<Point> => [
      `outcome${index + 1}_${name}`,
      null,
      ({ outcomes }) => outcomes?.[index] && of(outcomes[index]),
    ];
    const [main, ...states] = quantitiesOf(points);
    return [
      column('share', ({ share }) => share.mean),
      ...[main, ...states].map(([name, , of]) => column(name, (outcome) => of(outcome)?.mean)),
      ...(['low', 'high'] as const).map((end) => column(end, (outcome) => main[2](outcome)?.[end])),
    ];
  };
  const each = Array.from({ length: most }, (_, index) => columnsOf(index));
  return most > 0 ? [['outcomes', null, ({ outcomes }) => outcomes?.length], ...each.flat()] : [];
}

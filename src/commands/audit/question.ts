/** What `audit` asks of its options. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { ordersUpTo } from '../../complex/complex.js';
import { checkShares } from '../../engine/first-state.js';
import { isDrawnForEachRun, isRedrawn, labelsOf } from '../../engine/source.js';
import { startOf } from '../../engine/start.js';
import { shapeOf } from '../../model/dynamics.js';
import { ensure, type Validated } from '../../model/errors.js';
import { PRESET_RATES } from '../../model/presets.js';
import { FALSE_ALARM_RATE } from '../../numerics/error-rates.js';
import { ownOrder } from '../info/info.js';
import { hasRates } from '../resolve/points.js';
import type { Asking, Question } from '../resolve/question.js';
import { warnOfUnusedSeed } from '../resolve/structure.js';
import type { Point } from '../shared/options.js';
import { AUDIT, type AuditOptions } from './options.js';

export type Given = Omit<AuditOptions, 'log'> & Pick<Point, 'rho0' | 'initial'>;

export interface Asked {
  /** Whether the rates are stated. If not, they are only estimated. */
  readonly isStated: boolean;
  /** That of a random complex. */
  readonly seed: number | undefined;
  /** The nodes that are infected at first, unless the log says. */
  readonly infected: Int32Array | undefined;
  readonly tMax: number | undefined;
  readonly falseAlarmRate: number;
  readonly logWords: readonly string[] | undefined;
  readonly isOnOwnStructure: boolean;
}

/** Without stated rates, those of so many orders are estimated. */
const estimatedOrders = (options: Given): number => options.order ?? Math.max(2, ownOrder(options));

function asks({ options, given, experiment: { model, structure }, loaded, warnings }: Asking<Given>): Validated<Asked> {
  const { seed, infected, tMax, falseAlarmRate = FALSE_ALARM_RATE } = given;
  const isStated = hasRates(options);
  warnings.ofUnused(options, ['rho0', 'initial'], 'on a log, which needs the very nodes that were infected');
  if (isStated) warnings.ofUnused(options, ['order'], 'beside stated rates, whose highest order counts');
  else
    warnings.ofUnused(
      given,
      ['mu', ...PRESET_RATES, 'falseAlarmRate'],
      'without a rate of infection, since the rates are then only estimated',
    );
  if (!isDrawnForEachRun(structure)) warnOfUnusedSeed(options, loaded, warnings);
  const population = { nodes: structure.nodes, labels: labelsOf(structure) };
  return pipe(
    ensure(
      seed === undefined &&
        (isDrawnForEachRun(structure) || loaded.defaults.seed !== undefined) &&
        'an audit needs the very complex of the log; give it with `complex`, or for a random one that run drew, give its `seed`',
    ),
    E.flatMap((): Validated<unknown> =>
      infected
        ? E.flatMap(checkShares(shapeOf(model), { infected }), () => startOf(population, { infected }))
        : E.right(undefined),
    ),
    E.map((nodes) => ({
      isStated,
      seed,
      infected: nodes as Int32Array | undefined,
      tMax,
      falseAlarmRate,
      logWords: options.logWords?.map(String),
      isOnOwnStructure: !!options.structure,
    })),
  );
}

export const QUESTION: Question<Given, Asked> = {
  table: AUDIT,
  start: 'own',
  rates: (options) => (hasRates(options) ? undefined : { beta: ordersUpTo(estimatedOrders(options)).map(() => 0) }),
  problems: ({ redraw, structure }) => [
    !!(redraw ?? (structure && isRedrawn(structure))) &&
      'a log does not say which simplices were replaced, and so cannot be audited under `redraw`; use check',
  ],
  asks,
};

/** Checks that what was stored is whole. A later format version adds its migration to `current`. */
import { z } from 'zod';
import type { UnitRecord } from '../runner.js';
import { conforming, isRecord } from '../../io/json.js';
import { fail, invalidInput } from '../../model/errors.js';
import type { Header, Part } from './parts.js';
import type { CheckResult, Drawable } from './reports.js';
import { FORMAT_VERSION, type Result } from './results.js';

const number = z.number();
const maybe = number.nullable();
const list = <A extends z.ZodType>(item: A) => z.array(item);
const some = <A extends z.ZodType>(item: A) => z.array(item).min(1);
const numbers = (...keys: string[]) => z.object(Object.fromEntries(keys.map((key) => [key, number])));

const envelope = z.object({
  version: z.string(),
  parameters: z.record(
    z.string(),
    z.union([z.string(), number, z.boolean(), list(z.union([z.string(), number])), list(z.looseObject({}))]),
  ),
  warnings: list(z.string()).optional(),
  seed: maybe,
  input: z.object({ path: z.string(), sha256: z.string(), columns: list(z.string()).nullish() }).nullable(),
  structure: z.object({ nodes: number, meanDegrees: list(number) }).nullable(),
});
const summary = z.object({ mean: number, stderr: maybe });
const interval = numbers('mean', 'low', 'high');
const states = list(z.object({ rho: number, stability: z.string() }));
const coordinates = z.object({
  lambdas: list(number).nullable(),
  rho0: number,
  meanField: number,
  over: z.record(z.string(), number).optional(),
  beta: list(number).optional(),
});
const nodes = z.union([z.int().nonnegative(), list(z.string())]);
const forecast = z.object({ method: z.string(), rho: number, fixedPoints: states });
const estimate = coordinates.extend({
  rho: summary,
  extinctFraction: number,
  series: list(z.object({ t: number, rho: summary, survival: number })),
  theory: forecast.optional(),
  nodeShares: list(numbers('share')).optional(),
  states: some(z.object({ rho: summary, share: number })).optional(),
  perRun: list(z.object({ rho: number, series: list(number) })).optional(),
  finalStates: list(z.object({ infected: nodes, immune: nodes })).optional(),
});
const clocks = { continuous: interval, discrete: interval };
const difference = z.object({ difference: interval });

/** What the figures read of each result. */
const BODIES: Readonly<Record<Result['command'], z.ZodType>> = {
  run: estimate,
  sweep: z.object({ points: some(estimate) }),
  theory: z.object({
    method: z.string(),
    points: some(coordinates.extend({ rho: number, fixedPoints: states, series: list(numbers('t', 'rho')) })),
  }),
  info: z.object({
    nodes: number,
    meanDegrees: list(number),
    degreeDistributions: some(some(numbers('degree', 'nodes'))),
  }),
  exact: z.object({
    distribution: some(number).nullable(),
    finalSize: z.object({ distribution: some(number) }).optional(),
    quasiStationary: numbers('mean', 'sd')
      .extend({ distribution: some(number).nullable() })
      .nullable(),
    series: list(numbers('t', 'mean', 'sd', 'extinct')),
  }),
  compare: z.object({
    points: some(
      coordinates.extend({
        ...clocks,
        difference: interval,
        steps: some(difference.extend({ step: number })),
        extrapolated: difference,
        series: list(z.object({ t: number, ...clocks })),
      }),
    ),
  }),
  threshold: z.object({
    thresholds: some(
      z
        .object({
          id: z.string(),
          estimate: maybe,
          low: maybe,
          high: maybe,
          meanField: maybe,
          curve: list(numbers('value', 'survival')),
        })
        .refine(({ id, curve }) => curve.length > 0 || id === 'infinite-size'),
    ),
    scaling: z
      .object({
        sizes: list(
          numbers('nodes', 'estimate', 'stderr', 'rho', 'rhoStderr').extend({
            curve: some(numbers('value', 'momentRatio', 'rho')),
          }),
        ),
        fit: numbers('limit', 'amplitude', 'exponent').nullable(),
        densityExponent: numbers('estimate', 'low', 'high').nullable(),
        transition: z.string(),
      })
      .optional(),
  }),
};

const header = envelope.extend({
  command: z.enum(['run', 'sweep']),
  outline: z.object({
    nodes: number,
    mu: number,
    window: number,
    times: list(number),
    slices: some(numbers('nodes', 'mu', 'window', 'end').extend({ times: list(number) })).optional(),
    runs: z.int().positive(),
    points: some(coordinates),
    passes: some(some(z.int())),
  }),
  forecasts: list(forecast),
  shard: z.object({ index: z.int().nonnegative(), count: z.int().positive().max(1e6) }),
});
const records = list(
  z.object({
    unit: z.int(),
    outcomes: some(numbers('rho', 'rhoSquared', 'drift').extend({ extinct: z.boolean(), series: list(number) })),
  }),
);

function current(stored: unknown, what: string): Record<string, unknown> {
  if (!isRecord(stored) || !Number.isInteger(stored.formatVersion))
    return fail(invalidInput(`this is not ${what} of simplicial; check the path`));
  if (stored.formatVersion === FORMAT_VERSION) return stored;
  return fail(
    invalidInput(
      `it has format version ${Number(stored.formatVersion)}, and this release reads up to ${FORMAT_VERSION}; upgrade simplicial-contagion`,
    ),
  );
}

export function asResult(found: unknown): Result {
  const stored = current(found, 'a result');
  if ('shard' in stored) fail(invalidInput('this is one shard; join the shards with `simplicial merge` first'));
  const { command } = conforming(
    z.object({ command: z.enum(Object.keys(BODIES) as Result['command'][]) }),
    stored,
    'a result that can be redrawn or repeated',
  );
  conforming(envelope.and(BODIES[command]), stored, 'a whole result');
  return stored as unknown as Result;
}

const judged = numbers('rho0', 'mu', 'nodes', 'expected', 'observed', 'low', 'high').extend({
  lambdas: list(number).nullable(),
  t: maybe,
  engine: z.string(),
  passed: z.boolean(),
  meanField: z.object({ expected: maybe }),
});

const rows = list(z.object({ id: z.string(), passed: z.boolean() }));

const audited = envelope.extend({
  log: numbers('runs', 'events').extend({ path: z.string().nullable() }),
  checks: rows,
  confidence: number,
  rates: list(numbers('order', 'estimate', 'low', 'high').extend({ stated: maybe })),
  residuals: list(numbers('observed', 'expected', 'tolerance').extend({ check: z.string(), label: z.string() })),
});

const failing = z.object({
  request: numbers('nodes', 'runs').extend({ simplices: list(z.unknown()).nullable() }),
  time: maybe,
  law: list(numbers('infected', 'expected', 'observed')),
});
const verified = envelope.extend({
  checks: list(
    z.object({
      id: z.string(),
      passed: z.boolean(),
      claim: z.string(),
      expected: maybe,
      observed: maybe,
      tolerance: maybe,
    }),
  ),
  skipped: list(z.object({ id: z.string(), reason: z.string() })),
  causes: list(
    z.object({
      description: z.string(),
      simulators: list(z.string()),
      rows: some(z.string()),
      case: failing.nullable(),
    }),
  ).optional(),
});

/** Some reports have a figure too. */
export function asDrawable(found: unknown): Drawable {
  const stored = current(found, 'a result');
  if (stored.command === 'audit' || stored.command === 'verify') {
    conforming<unknown>(stored.command === 'audit' ? audited : verified, stored, 'a whole report');
    return stored as unknown as Drawable;
  }
  if (stored.command !== 'check') return asResult(stored);
  if (!('columns' in stored))
    fail(invalidInput('this report is older than the figure of check; run its replay command with `plot`'));
  const table = z.object({ path: z.string() }).nullable();
  conforming(envelope.extend({ table, checks: some(judged) }), stored, 'a whole report');
  return stored as unknown as CheckResult;
}

export function asPart(description: unknown, found: unknown, what = 'a shard'): Part {
  const stored = current(description, what);
  if (!('shard' in stored))
    fail(invalidInput('this is a whole result, not a shard; give the files that `shard` wrote'));
  conforming(header, stored, 'a sound shard or checkpoint');
  conforming(records, found, 'a sound shard or checkpoint', ['records']);
  const part = { ...(stored as unknown as Header), records: found as UnitRecord[] };
  const { passes, points } = part.outline;
  const fits =
    passes
      .flat()
      .sort((a, b) => a - b)
      .join() === [...points.keys()].join();
  if (!fits || part.records.some(({ unit, outcomes }) => outcomes.length !== passes[unit % passes.length]?.length)) {
    fail(invalidInput('its records do not fit its own outline; make the file again'));
  }
  return part;
}

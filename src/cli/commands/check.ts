import { judge } from '../../../verification/reported.js';
import { FALSE_ALARM_RATE } from '../../../verification/statistics.js';
import { sweepTask } from '../../experiment/sweep.js';
import { readDensities } from '../../io/formats/densities.js';
import { about, readText } from '../../io/input.js';
import { tableOf } from '../../io/table.js';
import { fail, invalidParameter } from '../../model/errors.js';
import { carryOut } from '../execution.js';
import { say } from '../messages.js';
import { checkOutputs } from '../output.js';
import { argumentsOf, envelopeOf, shellWord } from '../parameters.js';
import { withDefaults } from '../points.js';
import type { Action } from '../definitions.js';
import { loadStructure } from '../structure.js';
import { conclude } from './reports.js';

export const action: Action = async (given, [path]) => {
  checkOutputs(given, [path]);
  const flags = withDefaults(given, 60);
  if (flags.runs < 2) fail(invalidParameter('a tolerance needs `runs` of 2 or more'));
  const notes = (note: string): void => say('warning', `${path}: ${note}`);
  const { rows, sha256 } = await about(path, async () => {
    const { text, sha256 } = await readText(path, notes, flags.encoding);
    return { rows: readDensities(tableOf(text), notes), sha256 };
  });
  const loaded = await loadStructure(flags, { order: 2 });
  const points = rows.map(({ lambda, lambdaDelta, rho0 = Number(flags.rho0) }) => ({
    lambdas: [lambda, lambdaDelta],
    rho0,
  }));
  const fresh = await carryOut(sweepTask({ ...flags, structure: loaded.source, points }), flags);

  const envelope = envelopeOf('check', flags, loaded);
  const replay = ['simplicial', 'check', path, ...argumentsOf(envelope.parameters)].map(shellWord).join(' ');
  const checks = rows.map((row, i) => {
    const { line, lambda, lambdaDelta } = row;
    const { rho0 } = points[i];
    const claim = `line ${line} agrees with a fresh simulation at λ = ${lambda}, λΔ = ${lambdaDelta}, ρ0 = ${rho0}`;
    return {
      id: `row-${i + 1}`,
      claim,
      line,
      lambda,
      lambdaDelta,
      rho0,
      ...judge(row, fresh.points[i], loaded.source.nodes, flags.runs, rows.length),
      replay,
    };
  });
  const passed = checks.every((check) => check.passed);
  const report = {
    ...envelope,
    table: { path, sha256 },
    seed: flags.seed,
    passed,
    falseAlarmRate: FALSE_ALARM_RATE,
    checks,
    skipped: [],
  };
  return conclude(flags, report, [
    ['meanField', 'mean field', ({ meanField }) => meanField.expected],
    ['agreesWithMeanField', 'agrees with it', ({ meanField }) => meanField.passed],
  ]);
};

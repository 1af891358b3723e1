import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { builtInSimulators } from '../../verification/engines.js';
import { verify } from '../../src/verification.js';
import { FALSE_ALARM_RATE, MOST_ROWS } from '../../verification/statistics.js';
import { isInstalled, ROOT, until, workplace } from '../support/command.js';

const { json, simplicial, start, write, read } = workplace();

describe('verify', () => {
  it('passes its default suite on every engine and method, within its budget of rows', async () => {
    const { passed, checks, falseAlarmRate } = await json('verify --seed 1');
    expect({ passed, falseAlarmRate }).toEqual({ passed: true, falseAlarmRate: FALSE_ALARM_RATE });
    expect(checks.length).toBeLessThanOrEqual(MOST_ROWS);
    expect(new Set(checks.map(({ id }) => id)).size).toBe(checks.length);
    for (const { name } of builtInSimulators)
      expect(checks.map(({ id }) => id)).toContain(`exact/order-4/${name}/distribution`);

    for (const { name } of builtInSimulators)
      expect(checks.map(({ id }) => id)).toContain(`audit/many-nodes/${name}/classes`);

    const main = checks.filter(({ id, quantity }) => quantity && !id.endsWith('next-reaction'));
    expect(main).toHaveLength(2 * (13 + 9));
    expect(
      main.filter(({ id, tolerance, expected }) => tolerance / expected > (id.includes('well-mixed') ? 0.01 : 0.03)),
    ).toEqual([]);

    const row = checks.find(({ id }) => id === 'theory/lambda-c-2.5/well-mixed/gillespie');
    expect(row).toMatchObject({ expected: expect.closeTo(0.66227766, 8), claim: expect.stringMatching(/λc/) });
    expect(row.resolution).toBeGreaterThan(row.tolerance);
    expect((await json(row.replay.replace('simplicial ', ''))).checks).toEqual([row]);
  });

  it('reports what is done when it is interrupted', async () => {
    const { child, ended } = start('verify --thorough --out stopped.json');
    let progress = '';
    child.stderr.on('data', (chunk) => (progress += chunk));
    await until(() => /verifying: [1-9]\d*% after .* 0 failed, \w+\//.test(progress));
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
    const { passed, interrupted, checks, skipped } = JSON.parse(read('stopped.json'));
    expect([passed, interrupted, checks.length > 0, skipped[0].reason]).toEqual([false, true, true, 'interrupted']);
  });

  it('pins λc and λDc to 0.5% when thorough', async () => {
    const simulators = builtInSimulators.filter(({ name }) => name === 'gillespie');
    const { checks } = await verify({
      simulators,
      seed: 1,
      level: 'thorough',
      only: ['theory/lambda-c-2.5/well-mixed', 'theory/lambda-dc-5/well-mixed'],
    });
    expect(checks.map(({ passed, tolerance, expected }) => passed && tolerance / expected < 0.005)).toEqual([
      true,
      true,
    ]);
  });
});

describe('an outside simulator', () => {
  const outside = async (command, ...flags) => {
    const { status, stdout } = await simplicial([
      'verify',
      '--engine-command',
      command,
      '--quick',
      '--seed',
      '1',
      '--format',
      'json',
      ...flags,
    ]);
    return { status, ...JSON.parse(stdout) };
  };
  const described = `read line; echo '{"name": "mine", "clock": "discrete"}'; read line`;

  it.skipIf(!isInstalled('python3'))('such as the example passes, and what it lacks is skipped', async () => {
    const { status, checks, skipped } = await outside(`python3 ${ROOT}/examples/simulator.py`);
    expect(status).toBe(0);
    expect(checks.length).toBeGreaterThan(50);
    expect(skipped).toContainEqual({ id: 'exact/well-mixed/example', reason: 'needs wellMixed' });
  });

  it.skipIf(!isInstalled('python3'))('that is too slow for a large system is started anew, and goes on', async () => {
    const program = write(
      'slow.py',
      readFileSync(`${ROOT}/examples/simulator.py`, 'utf8').replace(
        /^def simulate.*/m,
        '$&\n    while request["nodes"] == 2002: pass',
      ),
    );
    const { status, checks, skipped } = await outside(
      `python3 ${program}`,
      '--engine-timeout',
      '5',
      '--only',
      'large/hub,large/book',
    );
    expect([status, checks.map(({ id }) => id)]).toEqual([0, ['large/book/example']]);
    expect(skipped).toEqual([{ id: 'large/hub/example', reason: expect.stringMatching(/too slow/) }]);
  });

  it('that outlasts the budget is left', async () => {
    const { status, skipped } = await outside(`${described}; sleep 600`, '--budget', '2');
    expect([status, skipped[0].reason]).toEqual([1, 'it does not fit the budget']);
  });

  it.each([
    ['crash', 'no-such-program', /exit code 127/],
    ['crash', `${described}; echo boom >&2; exit 7`, /exit code 7.*boom/],
    ['hang', `${described}; sleep 600`, /no reply within 3 s/],
    ['malformed reply', 'echo hello; sleep 600', /"hello" is not JSON/],
    ['malformed reply', `echo '{"name": "mine", "clock": "wall"}'; sleep 600`, /clock/],
    ['malformed reply', `${described}; echo '{"counts": [[1]]}'; sleep 600`, /"counts" must hold 50 lists of 2/],
  ])('is reported for a %s: %s', async (fault, command, pattern) => {
    expect(await outside(command, '--engine-timeout', '3')).toMatchObject({
      status: 1,
      checks: [{ passed: false, fault, claim: expect.stringMatching(pattern) }],
    });
  });
});

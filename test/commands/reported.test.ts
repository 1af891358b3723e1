// Reading tables of results, as people have them.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { columnsOf } from '../../src/commands/check/reading/columns.js';
import { readDensities } from '../../src/commands/check/reading/densities.js';
import { roleOf } from '../../src/commands/check/reading/roles.js';
import { tableOf } from '../../src/io/table.js';
import { Failure } from '../../src/model/errors.js';

function read(text, { tableColumns = [], ...options } = {}) {
  const notes = [];
  const note = (message) => notes.push(message);
  const rows = readDensities(columnsOf(tableOf(text), tableColumns, note), options, note);
  return { rows: rows.map(({ setting, ...row }) => ({ ...setting, ...row })), notes: notes.join('\n') };
}

it.each([
  ['lambda', 'λ', 'Lambda', 'lambda_1', 'l'],
  ['lambdaDelta', 'λ_Δ', 'lambda_D', 'lambda2', 'lambda.delta', '$\\lambda_\\Delta$'],
  ['lambda3', 'λ₃', 'lambda_3'],
  ['beta', 'β', 'beta1'],
  ['betaDelta', 'beta_delta', 'βΔ', 'beta_2', 'betaD'],
  ['k', '⟨k⟩', 'k1', 'mean_degree', 'k_avg'],
  ['kDelta', 'k_delta', 'kD', 'k2'],
  ['mu', 'µ', 'μ', 'recovery rate'],
  ['rho', 'ρ*', 'rho_mean', 'rho(t)', 'Prevalence'],
  ['stderr', 'SEM', 'rho_err', 'std. error'],
  ['sd', 'std', 'rho_std', 'σ', 'StDev'],
  ['runs', 'n_runs', 'count', 'realisations'],
  ['run', 'rep', 'run_id', 'seed'],
])('%s is known by its usual names', (role, ...names) => {
  expect([role, ...names].map(roleOf)).toEqual([role, ...names].map(() => role));
});

describe('means', () => {
  it.each([
    'lambda,lambdaDelta,rho0,rho,error\n1.5,2.5,0.4,0.66,0.002\n1,0,0.4,0,',
    'My results\nλ;λ_Δ;ρ₀;ρ*;std. error\n1,5;2,5;0,4;0,66;2e-3\n1;0;0,4;0;NA',
    'rho\tnote\tstderr\trho_0\tlambda_delta\tlambda\n0,66\tfirst\t0,002\t0,4\t2,5\t1,5\n0\t\t\t0,4\t0\t1',
    '"1,5","2,5","0,4","0,66","0,002"\n1,0,"0,4",0',
    '1,5 2,5 0,4 0,66 0,002\n1 0 0,4 0',
    'lambda,lambdaDelta,rho0,rho,se\n-,-,share,share,share\n１．５,2.5,0.4,0.66,0.002\n1,0,0.4,0,',
    'a b c d e\n1.5 2.5 0.4 0.66 0.002\n1 0 0.4 0',
    ',lambda,lambdaDelta,rho0,rho,sem\n0,1.5,2.5,0.4,0.66,0.002\n1,1,0,0.4,0,',
    '# lambda lambdaDelta rho0 rho err\n1.5 2.5 0.4 0.66 0.002\n1 0 0.4 0 nan',
    'lambda,lambdaDelta,rho0,rho,se\n1.5,2.5,0.4,0.66,0.002\nlambda,lambdaDelta,rho0,rho,se\n1,0,0.4,0,',
  ])('read the same in %j', (text) => {
    expect(read(text).rows).toMatchObject([
      { lambda: 1.5, lambdaDelta: 2.5, rho0: 0.4, rho: 0.66, stderr: 0.002 },
      { lambda: 1, lambdaDelta: 0, rho0: 0.4, rho: 0, stderr: undefined },
    ]);
  });

  it("have the header that NumPy's savetxt writes as a comment", () => {
    expect(read('# t rho err\n0 0.1 0\n5 0.2 0.01').rows[1]).toMatchObject({ t: 5, rho: 0.2, stderr: 0.01 });
  });

  it.each([
    ['lambda,rho,sd,runs\n2,0.5,0.04,16', {}],
    ['lambda,rho,std\n2,0.5,0.04', { theirRuns: 16 }],
    ['lambda,rho,var,count\n2,0.5,0.0016,16', {}],
    ['lambda,rho,sd,stderr\n2,0.5,0.04,0.01', {}],
    ['lambda,N,rho,sd,se\n2,16,0.5,0.04,0.01', {}],
    ['lambda,n,rho,sd\n2,16,0.5,0.04', { tableColumns: ['n=runs'] }],
    ['lambda,mean,std,count\n2,0.5,0.04,16', {}],
    ['2 0.5 0.04 16', { tableColumns: ['lambda', 'rho', 'sd', 'runs'] }],
    ['a,b,c,d\n2,0.5,0.04,16', { tableColumns: ['a=lambda', '2=rho', 'c=sd', 'd=runs'] }],
  ])('have the same error and count in %j', (text, options) => {
    const [row] = read(text, options).rows;
    expect(row).toMatchObject({ lambda: 2, rho: 0.5, stderr: expect.closeTo(0.01, 12), runs: 16 });
    expect(row).not.toHaveProperty('N');
  });

  it.each(['N,lambda,rho\n"2,000",1.250,0.5', 'N;lambda;rho\n2.000;1,250;0,5', 'N;lambda;rho\n2\u00a0000;1,250;0,5'])(
    'tell thousands from decimals in %j',
    (text) => {
      expect(read(text).rows).toMatchObject([{ N: 2000, lambda: 1.25 }]);
    },
  );

  it('whose runs all died have as many runs as the others', () => {
    expect(read('lambda,rho,sd,stderr\n2,0.5,0.04,0.01\n0.5,0,0,0').rows[1]).toMatchObject({ stderr: 0, runs: 16 });
  });

  it('over survivors count the survivors', () => {
    const text = 'lambda,rho_surv,sd,runs,extinctFraction\n2,0.5,0.04,20,0.2\n0.5,,,20,1';
    expect(read(text).rows).toMatchObject([
      { over: 'survivors', rho: 0.5, stderr: 0.01, runs: 16, isCountExact: true },
      { rho: 0, runs: 20 },
    ]);
  });

  it('do not take the error of all runs for that of the survivors', () => {
    const text = 'lambda,rho,stderr,rhoSurvivors\n2,0.25,0.05,0.5';
    expect(read(text).rows).toMatchObject([{ over: 'all', rho: 0.25, stderr: 0.05 }]);
    expect(read(text, { survivors: true }).rows).toMatchObject([{ over: 'survivors', rho: 0.5, stderr: undefined }]);
  });
});

describe('single runs', () => {
  it.each([
    'lambda,run,rho\n2,0,0.4\n3,0,0.7\n2,1,0.6',
    'lambda,rho\n2,0.4\n3,0.7\n2,0.6',
    'lambda,seed,rho,std\n2,71,0.4,0.1\n3,72,0.7,0.1\n2,73,0.6,0.1',
    'lambda,beta,k,run,rho,time\n2,0.0051,19.7,0,0.4,1.2\n3,0.0074,20.2,0,0.7,1.9\n2,0.0049,20.3,1,0.6,1.4',
  ])('are pooled by point in %j', (text) => {
    expect(read(text).rows).toMatchObject([
      { lambda: 2, rho: 0.5, stderr: expect.closeTo(0.1, 12), runs: 2, line: 2 },
      { lambda: 3, rho: 0.7, stderr: undefined, runs: 1 },
    ]);
  });

  it('of ρ(t) are pooled by time', () => {
    expect(read('run,time,rho\n0,0,0.1\n0,5,0.2\n1,0,0.1\n1,5,0.4').rows).toMatchObject([
      { t: 0, rho: 0.1, runs: 2 },
      { t: 5, rho: expect.closeTo(0.3, 12), runs: 2 },
    ]);
  });

  it('keep their mean, whatever their order', () => {
    const runs = fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 0, max: 1000 })), {
      minLength: 4,
    });
    fc.assert(
      fc.property(runs, (rows) => {
        const text = rows.map(([lambda, rho], i) => `${lambda},${i},${rho / 1000}`).join('\n');
        for (const { lambda, rho, runs } of read(`lambda,run,rho\n${text}`).rows)
          expect(1000 * rho * runs).toBeCloseTo(
            rows.reduce((sum, row) => sum + (row[0] === lambda ? row[1] : 0), 0),
            6,
          );
      }),
    );
  });
});

it.each([
  ['lambda,rho\n1,5,0,66', /line 2: .*decimal commas/],
  ['lambda,rho\n1.5,66', /line 2: rho is "66"/],
  ['lambda,rho\n1.5,0.3\nx,y', /line 3: lambda is "x"/],
  ['lambda,rho\n1.5,NA\n2,0.3', /line 2: rho is "NA"/],
  ['lambda,rho0\n1.5,0.4', /line 1: the header has no column for rho/],
  ['lambda,rho,density\n1.5,0.4,0.3', /more than one column for rho/],
  ['lambda,rho,std\n2,0.5,0.04', /std is the spread between runs.*`theirRuns`/],
  ['lambda,rho,sd,n\n2,0.5,0.04,20', /n may count runs or nodes/],
  ['lambda,gamma,rho\n2,0.1,0.5', /gamma is named like a parameter.*gamma=mu/],
  ['lambda,step,rho\n2,0.1,0.5', /step is named like a parameter/],
  ['lambda,ν,rho\n2,1.5,0.5', /ν is named like a parameter/],
  ['lambda,rewiring,rho,se\n2,0,0.5,0.01\n2,0.1,0.4,0.01', /rewiring tells apart rows/],
  ['lambda,network,run,rho\n2,a,0,0.5\n2,a,1,0.5\n2,b,0,0.4\n2,b,1,0.4\n2,b,2,0.4', /network tells apart rows/],
  ['lambda,clock,rho\n2,async,0.5', /clock is "async"; give discrete or continuous/],
])('%j is refused', (text, pattern) => {
  expect(() => read(text)).toThrow(pattern);
});

it('a column that is no parameter is named, and passed over', () => {
  expect(read('lambda,rho,seconds\n2,0.5,3.1\n2,0.4,2.9').notes).toMatch(/not used: seconds/);
  expect(read('lambda,gamma,rho\n2,0.1,0.5', { tableColumns: ['gamma=skip'] }).rows).toHaveLength(1);
});

it('any table is read or refused', () => {
  const cell = fc.constantFrom(
    ...'lambda rho sd stderr runs run t time n N k mu engine x 0 1 0.5 2 -1 NA'.split(' '),
    '',
  );
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 4 }), (rows) => {
      try {
        for (const { rho, stderr = 0, runs = 1 } of read(rows.join('\n')).rows)
          expect(rho >= 0 && stderr >= 0 && runs >= 1).toBe(true);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
      }
    }),
    { numRuns: 3000 },
  );
});

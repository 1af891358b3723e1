import * as is from '../../schema/kinds.js';
import { option, type Options, pick } from '../../schema/option.js';
import {
  EXECUTION,
  method,
  MODEL,
  mu,
  order,
  over,
  QUASI_STATIONARY,
  RAW,
  RESCALED,
  RUNS,
  seed,
  START,
  start,
  measure,
} from '../../schema/options.js';
import { STRUCTURE } from '../shared/options.js';

export const THRESHOLD = {
  ...STRUCTURE,
  ...RESCALED,
  betaAll: option(RAW.betaAll, 'Vary the one raw rate of all sizes; the critical mass is that at this value.'),
  ...MODEL,
  vary: option(
    { ...is.either('an order from 1 to 64, or a parameter of `reactions`', order, is.text), syntax: 'text' },
    'The order whose rate is varied, or a parameter of `reactions`; if that is given a value too, so is the critical mass there. With `reactions` it is by default the first parameter of the first contagion.',
    { value: 'W', default: 1, heading: 'Rates and start' },
  ),
  measure,
  follow: option(is.text, 'Find where this measure, which is a comparison, holds in half of the runs.', {
    value: 'NAME',
    usually: 'the one of `measure`, or else survival',
    heading: 'Model',
  }),
  mu,
  rho0: option(START.rho0, 'The small seed of the onset.', { usually: '0.01, or one node if that is more' }),
  initial: START.initial,
  ...pick(RUNS, 'tMax', 'engine'),
  runs: option(RUNS.runs, 'Runs at each value of the last round.', { default: 60 }),
  seed,
  start,
  over: option(
    over,
    'Find the thresholds at each value of another option, as in lambdaDelta=0,1,2.5, N=500,1000 or complex=a.txt,b.txt.',
  ),
  method: option(method, 'The theories whose thresholds are given beside the measurements, or all.'),
  sizes: option(
    is.axis,
    'Extrapolate to infinite size from quasi-stationary runs at three or more sizes; by default 20 runs of 8√N/μ. There N is the largest size, and a run lasts at least 200/μ. In SIR it extrapolates from single seeds, of which each run has 400 on one complex.',
    { value: 'N,N,N…', heading: 'Finite-size scaling' },
  ),
  copies: option(QUASI_STATIONARY.copies, 'The copies that those runs keep at each level of ρ.', {
    default: 3,
    unusedWithout: 'sizes',
    heading: 'Finite-size scaling',
  }),
};
export const THRESHOLD_OPTIONS = { ...THRESHOLD, ...EXECUTION };

/** The options of `threshold`. */
export interface ThresholdOptions extends Options<typeof THRESHOLD_OPTIONS> {}

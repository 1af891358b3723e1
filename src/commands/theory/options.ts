import { numberIn } from '../../schema/numbers.js';
import { option, type Options, pick } from '../../schema/option.js';
import { CLOCK, CONTROL, IMMUNITY, memory, method, over, seed, SERIES, measure } from '../../schema/options.js';
import { namedValues } from '../../schema/reactions.js';
import { GRID, STRUCTURE } from '../shared/options.js';

const isRange = (text: string): boolean =>
  text.split(':').length === 2 && text.split(':').every((end) => Number.isFinite(numberIn(end)));

export const THEORY = {
  ...GRID,
  method: option(method, 'One or more theories. With all, each that fits the model and the clock is given.', {
    usually: 'mean-field, or discrete-map on the discrete clock',
  }),
  vary: option(
    namedValues<string>('a parameter with its range, such as lambda=0:2', isRange),
    'Follow every branch along a parameter, and list the bifurcations; with two, find the phase diagram. The parameters are those of `reactions`, or lambda, lambdaDelta, lambda3…, beta, betaDelta…, betaAll, mu, waning, and rule for the exponent of power.',
    { value: 'NAME=LOW:HIGH' },
  ),
  measure,
  ...IMMUNITY,
  ...pick(CLOCK, 'engine', 'tMax'),
  ...SERIES,
  seed,
  ...STRUCTURE,
  over,
};
export const THEORY_OPTIONS = { ...THEORY, ...CONTROL, memory };

/** The options of `theory`. */
export interface TheoryOptions extends Options<typeof THEORY_OPTIONS> {}

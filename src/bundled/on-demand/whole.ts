/** For a bundler, `#mathjs` is this, since a bundle cannot read a file later. */
import * as ofArithmetic from '../arithmetic.js';
import * as ofEigs from '../eigs.js';

export const arithmetic = () => ofArithmetic;
export const eigs = () => ofEigs;

/** The quantiles of Student's t and of the beta distribution. stdlib spreads them over some 230 packages, so the build bundles them. */
import beta from '@stdlib/stats-base-dists-beta-quantile';
import student from '@stdlib/stats-base-dists-t-quantile';

export const studentQuantile: (p: number, degreesOfFreedom: number) => number = student;

export const betaQuantile: (p: number, a: number, b: number) => number = beta;

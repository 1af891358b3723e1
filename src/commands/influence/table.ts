/** The tables of `influence`. */
import { heading } from '../../report/names.js';
import { type Column, facts, roughly, sheetOf, type View } from '../../report/sheet.js';
import { describeRatesOf } from '../../report/subtitle.js';
import type { Summary } from '../../schema/estimates.js';
import type { InfluenceResult, SeedResult } from '../../schema/results.js';

/** The terminal shows so many from the top, and so many from the bottom. */
const SHOWN = { first: 20, last: 5 };

export type RankedSeed = SeedResult & { readonly name: string; readonly size: number; readonly estimate: Summary };

/** From the most influential down. */
export function rankedSeeds({ nodes, groups = [] }: InfluenceResult): RankedSeed[] {
  const quoted = (label: string): string => (/[\s"]/.test(label) ? JSON.stringify(label) : label);
  const named =
    nodes?.map((row) => ({ ...row, name: row.node, size: 1 })) ??
    groups.map((row) => ({ ...row, name: row.members.map(quoted).join(' '), size: row.members.length }));
  return named
    .map((row) => ({ ...row, estimate: (row.finalSize ?? row.survival) as Summary }))
    .sort((a, b) => a.rank - b.rank);
}

export const quantityOf = ([{ finalSize }]: readonly RankedSeed[]): string =>
  finalSize ? 'final size' : 'chance of surviving';

function describeNoise(seeds: readonly RankedSeed[]): string {
  const rivals = seeds.filter(({ bestRank }) => bestRank === 1).length;
  if (rivals === 1) return `${seeds[0].name.slice(0, 60)} is first beyond the noise`;
  return rivals === seeds.length
    ? 'no difference is beyond the noise'
    : `${rivals} of the ${seeds.length} seeds could be first, within the noise`;
}

export function influenceView(result: InfluenceResult): View {
  const { rankCorrelation, groups, immune, noiseShare, parameters } = result;
  const seeds = rankedSeeds(result);
  const columns: Column<RankedSeed>[] = [
    ['rank', 'rank', ({ rank }) => rank],
    [groups ? 'members' : 'node', groups ? 'group' : 'node', ({ name }) => name],
    [seeds[0].finalSize ? 'finalSize' : 'survival', quantityOf(seeds), ({ estimate }) => estimate.mean],
    ['stderr', 'stderr', ({ estimate }) => estimate.stderr],
    ['low', null, ({ estimate }) => estimate.low],
    ['high', null, ({ estimate }) => estimate.high],
    ['bestRank', 'at best', ({ bestRank }) => bestRank],
    ['worstRank', 'at worst', ({ worstRank }) => worstRank],
    ['degree', 'degree', ({ degree }) => degree],
    ['hyperCoreness', 'hyper-coreness', ({ hyperCoreness }) => hyperCoreness],
    ['runs', null, () => Number(parameters.runs)],
  ];
  const hidden = seeds.length - SHOWN.first - SHOWN.last;
  const shown = hidden > SHOWN.last ? seeds.toSpliced(SHOWN.first, hidden) : seeds;
  const correlation = (value: number | null): string => (value === null ? '–' : value.toFixed(3));
  const summary = facts([
    !parameters.reactions && ['rates', describeRatesOf(result)],
    ['seeds', `${seeds.length} ${groups ? 'groups' : 'nodes'}${immune ? `, beside ${immune.length} immune` : ''}`],
    seeds.length > 2 && [
      'rank correlation',
      `${correlation(rankCorrelation.degree)} with the degree, ${correlation(rankCorrelation.hyperCoreness)} with the hyper-coreness`,
    ],
    seeds.length > 1 && [
      'noise',
      `${describeNoise(seeds)}${noiseShare === null ? '' : `; it makes ${roughly(100 * noiseShare)}% of the variance among the seeds`}`,
    ],
  ]);
  const note = shown !== seeds && `${hidden} seeds in the middle are not shown; --format csv lists all.`;
  return { blocks: [heading(result), summary, sheetOf(shown, columns), note], csv: sheetOf(seeds, columns) };
}

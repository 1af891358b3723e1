/** The figure of `info`: the distributions of degrees, and of group sizes. */
import { TIME, upright } from '../../report/guides.js';
import { degreeSymbol } from '../../report/names.js';
import type { Datum, Figure, Panel, Series } from '../../report/plot/figure.js';
import { shown } from '../../report/sheet.js';
import { describeSystem } from '../../report/subtitle.js';
import type { InfoResult } from '../../schema/results.js';

export function degreePanel({
  nodes,
  degreeDistributions,
  meanDegrees,
}: Pick<InfoResult, 'nodes' | 'degreeDistributions' | 'meanDegrees'>): Panel {
  const laws = degreeDistributions.map((distribution) =>
    distribution.map((entry) => ({ x: entry.degree, y: entry.nodes / nodes })),
  );
  const top = laws.flat().reduce((most, { y }) => Math.max(most, y), 0);
  const series = laws.flatMap((data, i): Series[] => [
    { name: degreeSymbol(i + 1), kind: 'points', colour: i, data },
    upright(`⟨${degreeSymbol(i + 1)}⟩`, meanDegrees[i], top, i),
  ]);
  const title = meanDegrees
    .slice(0, 4)
    .map((mean, i) => `⟨${degreeSymbol(i + 1)}⟩ = ${shown(mean)}`)
    .join(', ');
  return { title, x: { label: 'generalised degree k' }, y: { label: 'P(k)' }, series };
}
function hypergraphPanels({ nodes, simplexCounts, groupsPerNode = [] }: InfoResult): Panel[] {
  const pointsOf = (name: string, data: Datum[]): Series[] => [
    { name, kind: 'points', colour: 0, unlisted: true, data },
  ];
  const sizes = simplexCounts.flatMap((count, i) => (count > 0 ? { x: i + 2, y: count } : []));
  const degrees = groupsPerNode.map((entry) => ({ x: entry.degree, y: entry.nodes / nodes }));
  return [
    { x: { label: 'group size' }, y: { label: 'groups' }, series: pointsOf('groups', sizes) },
    { x: { label: 'groups of a node, k' }, y: { label: 'P(k)' }, series: pointsOf('nodes', degrees) },
  ];
}
/** Links, triangles, and all larger groups together. */
function activityPanels({ activity }: InfoResult): Panel[] {
  if (!activity) return [];
  const series = ['links', 'triangles', 'larger groups'].slice(0, activity[0].groups.length).map((name, i): Series => ({
    name,
    kind: 'line',
    colour: i,
    data: activity.flatMap(({ from, to, groups }) =>
      [from, to].map((x) => ({ x, y: groups.slice(i, i < 2 ? i + 1 : undefined).reduce((sum, count) => sum + count) })),
    ),
  }));
  return [{ x: TIME, y: { label: 'groups in a window' }, series }];
}

export const infoFigure = (result: InfoResult): Figure => ({
  title: result.activity
    ? 'Activity over time, and the degrees of all times together'
    : result.groupsPerNode
      ? 'Group sizes and degrees'
      : 'Generalised degree distributions',
  subtitle: `${describeSystem(result)}${result.seed === null ? '' : `, seed ${result.seed}`}`,
  panels: [
    ...activityPanels(result),
    ...(result.groupsPerNode ? hypergraphPanels(result) : [{ ...degreePanel(result), title: undefined }]),
  ],
});

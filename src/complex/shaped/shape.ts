/** How a random complex differs from the paper's, and which such ensembles exist. */
import type { Options } from '../../schema/option.js';
import { RESHAPING } from '../../schema/options.js';
import { simplexName } from '../complex.js';
import { choose } from '../subsets.js';

export interface ShapeOptions extends Options<typeof RESHAPING> {
  /** Give every node just these degrees. Default false. */
  readonly regular?: boolean;
}

/** Every complex of such an ensemble has these mean degrees, to the nearest whole simplex. */
export interface Shape extends ShapeOptions {
  /** The mean degrees, from order 1. */
  readonly degrees: readonly number[];
  readonly closure: number;
}

export const DEFAULT_EXPONENT = RESHAPING.exponent.default;
export const DEFAULT_BETWEEN = RESHAPING.between.default;

export const countOf = (nodes: number, { degrees }: Shape, order: number): number =>
  Math.round((nodes * (degrees[order - 1] ?? 0)) / (order + 1));

export const communityOf = (node: number, nodes: number, communities: number): number =>
  Math.floor(((node + 1) * communities - 1) / nodes);

export const firstOf = (community: number, nodes: number, communities: number): number =>
  Math.floor((community * nodes) / communities);

/** Groups of one order that are drawn as such, with so many at a node; `isClosed` ones bring their faces. */
export interface Layer {
  readonly order: number;
  readonly degree: number;
  readonly isClosed: boolean;
}

const snapped = (value: number): number => (Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) : value);

/** From the highest order down, and as if no two groups overlapped. A degree below 0 cannot be met. */
export function layersOf({ degrees, closure }: Shape): Layer[] {
  const layers: Layer[] = [];
  for (let order = degrees.length; order >= 1; order--) {
    const inherited = layers.reduce(
      (sum, above) => (above.isClosed && above.order > order ? sum + above.degree * choose(above.order, order) : sum),
      0,
    );
    const closed = order === 1 ? degrees[0] : closure * degrees[order - 1];
    layers.push(
      { order, degree: snapped(closed - inherited), isClosed: true },
      { order, degree: snapped(degrees[order - 1] - closed), isClosed: false },
    );
  }
  return layers.filter(({ degree }) => degree !== 0);
}

function regularProblem(nodes: number, shape: Shape): string | undefined {
  const layers = layersOf(shape);
  const broken = layers.find(({ degree }) => !Number.isInteger(degree));
  const uneven = layers.find(({ order, degree }) => (nodes * degree) % (order + 1) !== 0);
  const neighbours = layers.reduce((sum, { order, degree }) => sum + order * degree, 0);
  if (!shape.degrees.every(Number.isInteger)) return `\`regular\` needs whole degrees, not ${shape.degrees.join(', ')}`;
  if (broken)
    return `\`closure\` ${shape.closure} of the ${simplexName(broken.order)} of a node is no whole number, as \`regular\` needs`;
  if (uneven)
    return `\`regular\`: ${nodes} nodes with ${uneven.degree} ${simplexName(uneven.order)} of their own each do not fill a whole number of them; make N a multiple of ${uneven.order + 1}`;
  return neighbours < nodes
    ? undefined
    : `\`regular\` gives each node ${neighbours} distinct neighbours, of only ${nodes} nodes; raise N or lower the degrees`;
}

function roomProblem(nodes: number, shape: Shape, order: number, option: string): string | undefined {
  const { communities = 1, between = 0 } = shape;
  const [size, larger] = [Math.floor(nodes / communities), nodes % communities];
  const room = (communities - larger) * choose(size, order + 1) + larger * choose(size + 1, order + 1);
  const count = countOf(nodes, shape, order);
  const spanning = Math.round(between * count);
  if (count - spanning <= room && !(spanning > choose(nodes, order + 1) - room)) return undefined;
  const where = communities > 1 ? `\`communities\` ${communities}, with ${size} nodes each` : `${nodes} nodes`;
  return `\`${option}\` asks for ${shape.degrees[order - 1]} ${simplexName(order)} a node, which do not fit ${where}; lower that`;
}

/** `option` names the flag that gave N and the degrees. */
export function shapeProblem(nodes: number, shape: Shape, option: string): string | undefined {
  const { degrees, exponent, regular, communities, between, closure } = shape;
  const short = layersOf(shape).find(({ degree }) => degree < 0);
  const problems = [
    !degrees.every((degree) => degree >= 0) && `\`${option}\` needs degrees of 0 or more, not ${degrees.join(', ')}`,
    exponent !== undefined &&
      !(exponent > 2 && exponent < Infinity) &&
      `\`exponent\` must be above 2, for the mean degree to be finite, not ${exponent}`,
    !(closure >= 0 && closure <= 1) && `\`closure\` must lie from 0 to 1, not ${closure}`,
    communities !== undefined &&
      !(Number.isInteger(communities) && communities >= 2 && communities <= nodes / 2) &&
      `\`communities\` must be a whole number from 2 to half of the ${nodes} nodes, not ${communities}`,
    between !== undefined && communities === undefined && '`between` works only with `communities`; leave it out',
    between !== undefined && !(between >= 0 && between <= 1) && `\`between\` must lie from 0 to 1, not ${between}`,
    regular &&
      (communities ?? exponent) !== undefined &&
      `a \`regular\` complex has all nodes alike; leave out \`${communities ? 'communities' : 'exponent'}\``,
    short &&
      `\`${option}\` asks for ${degrees[short.order - 1]} ${simplexName(short.order)} a node, but the faces of higher simplices need ${Number((-short.degree).toPrecision(6))} more; raise it or lower theirs`,
  ];
  return (
    problems.find((problem) => typeof problem === 'string') ??
    (regular
      ? regularProblem(nodes, shape)
      : degrees.map((_, i) => roomProblem(nodes, shape, i + 1, option)).find(Boolean))
  );
}

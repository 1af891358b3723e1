/** Which nodes of a structure are in the classes that a model names. */
import * as E from 'fp-ts/lib/Either.js';
import type { Label } from '../complex/complex.js';
import { communityOf } from '../complex/shaped/shape.js';
import type { Declaration, DeclaredMeasure } from '../model/declared/parse.js';
import { classesNamedIn, type Dynamics } from '../model/dynamics.js';
import { invalidInput, together, type Validated } from '../model/errors.js';
import { classesIn, type NamedClasses } from '../model/measures.js';
import type { ModelOptions } from '../model/options.js';
import type { NodeClasses } from '../model/reactions.js';
import { groupBy } from '../numerics/lists.js';
import { communitiesOf, type Source } from './source.js';
import { finderFor } from './start.js';

const examples = (names: readonly unknown[]): string =>
  `${names.slice(0, 8).join(', ')}${names.length > 8 ? ', …' : ''}`;

/** The nodes that each of these labels names, or −1. In a complex that was made larger, the label of an original names all its copies. */
export function nodesFinder(source: Source, labels: readonly Label[]): (label: Label) => number[] {
  const find = finderFor(source, labels);
  const given = source.kind === 'random' ? source.shuffles?.of : source;
  const originals = given?.kind === 'complex' && given.originals;
  if (!originals) return (label) => [find(label)];
  const copies = groupBy(originals.keys(), (node) => originals[node]);
  const [names, lists] = [[...copies.keys()], [...copies.values()]];
  const findOriginal = finderFor({ nodes: names.length, labels: names }, labels);
  return (label) => lists[findOriginal(label)] ?? [find(label)];
}

/** The nodes of each class, where −1 stands for a label that the structure lacks. */
function membersOf(source: Source, { nodeClasses }: ModelOptions): Map<string, number[]> {
  if (nodeClasses) {
    const labels = nodeClasses.flatMap(({ nodes }) => nodes);
    const find = nodesFinder(source, labels);
    return new Map(nodeClasses.map((each) => [each.class.normalize(), each.nodes.flatMap(find)]));
  }
  const communities = communitiesOf(source) ?? 0;
  const nodes = Array.from({ length: communities && source.nodes }, (_, node) => node);
  return groupBy(nodes, (node) => String(communityOf(node, source.nodes, communities)));
}

function classesOn(source: Source, declaration: Declaration, options: ModelOptions): Validated<NodeClasses> {
  const [members, names] = [membersOf(source, options), classesNamedIn(declaration)];
  const stranger = declaration.reactions.find(
    (each) => each.class !== undefined && !members.get(each.class)?.some((node) => node >= 0),
  );
  if (stranger) {
    const amongKnown = members.has(String(stranger.class))
      ? 'but the structure has none of its nodes; the labels of `classes` must be those of the structure'
      : `and expected one of ${examples([...members.keys()])}`;
    const problem = members.size === 0 ? 'but no node has a class; give `classes`, or `communities`' : amongKnown;
    return E.left([invalidInput(`found the class "${stranger.class}", ${problem}`, stranger.line)]);
  }
  const of = new Uint16Array(source.nodes);
  names.forEach((name, i) => members.get(name)?.forEach((node) => (of[node] = i + 1)));
  const sizes = [0, ...names].map(() => 0);
  for (const nodeClass of of) sizes[nodeClass]++;
  return E.right({ of, sizes });
}

/** The model with the classes of this structure's nodes. */
export function withClassesOn(source: Source, model: Dynamics, options: ModelOptions): Validated<Dynamics> {
  const [ofLines, ofMeasures] = [classesNamedIn(model.declaration), classesIn(model.measures ?? [])];
  const found = together({
    classes: ofLines.length > 0 ? classesOn(source, model.declaration, options) : E.right(undefined),
    measuredClasses:
      ofMeasures.length > 0 ? measuredClassesOn(source, model.measures ?? [], options) : E.right(undefined),
  });
  return ofLines.length + ofMeasures.length > 0
    ? E.map((both: object) => ({ ...model, ...both }))(found)
    : E.right(model);
}

function measuredClassesOn(
  source: Source,
  measures: readonly DeclaredMeasure[],
  options: ModelOptions,
): Validated<NamedClasses> {
  const classes = namedCommunitiesOn(source, options);
  const known = classes?.names.slice(0, -1) ?? [];
  const [error] = measures.flatMap((measure) =>
    classesIn([measure]).flatMap((name) => {
      const problem = classes
        ? `and expected one of ${examples(known)}`
        : 'but no node has a class; give `classes`, or `communities`';
      return known.includes(name)
        ? []
        : invalidInput(`found the class "${name}" in the measure ${measure.name}, ${problem}`, measure.line);
    }),
  );
  return error ? E.left([error]) : E.right(classes as NamedClasses);
}

/** Where the table of classes and the structure do not have the same nodes. */
export function doubtsAboutClasses(source: Source, { declaration }: Dynamics, options: ModelOptions): string[] {
  if (!options.nodeClasses) return [];
  const found = [...membersOf(source, options).values()].flat();
  const labels = options.nodeClasses.flatMap(({ nodes }) => nodes);
  const find = nodesFinder(source, labels);
  const strangers = labels.filter((label) => find(label)[0] < 0);
  const classless = source.nodes - new Set(found.filter((node) => node >= 0)).size;
  const named = classesNamedIn(declaration);
  const unnamed = options.nodeClasses.map((each) => each.class).filter((name) => !named.includes(name.normalize()));
  return [
    unnamed.length > 0 &&
      declaration.reactions.every((each) => each.class !== undefined) &&
      `no reaction is for the nodes of ${examples(unnamed)}, so they never change`,
    strangers.length > 0 &&
      `${strangers.length} nodes of \`classes\` are not in the structure, and are left out: ${examples(strangers)}`,
    classless > 0 &&
      `${classless} of the ${source.nodes} nodes have no class in \`classes\`, so ${named.length > 0 ? 'only the reactions without "for" change them' : 'they are taken as one more'}`,
  ].filter((doubt) => doubt !== false);
}

/** The class or the community of each node, numbered from 0, if the nodes have any. Those without a class share the last. */
export function namedCommunitiesOn(source: Source, options: Pick<ModelOptions, 'nodeClasses'>) {
  const members = [...membersOf(source, options)].filter(([, nodes]) => nodes.some((node) => node >= 0));
  if (members.length === 0) return undefined;
  const numbers = new Int32Array(source.nodes).fill(members.length);
  for (const [number, [, nodes]] of members.entries()) for (const node of nodes) if (node >= 0) numbers[node] = number;
  return { numbers, names: [...members.map(([name]) => name), '(no class)'] };
}

export const communitiesOn = (source: Source, options: Pick<ModelOptions, 'nodeClasses'>): Int32Array | undefined =>
  namedCommunitiesOn(source, options)?.numbers;

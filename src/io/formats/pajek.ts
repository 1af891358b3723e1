/** Pajek's networks: `*Vertices`, and then sections of links as pairs, as lists of neighbours or as a matrix. */
import { unescaped } from '../../bundled/entities.js';
import { badInput, refuse } from '../../model/errors.js';
import { labelIn } from '../labels.js';
import { contentLines } from '../lines.js';
import { chooseSample, type Format, POOLED, type Reading, type Sink, weightFrom } from './format.js';
import { Graph } from './graph.js';
import { Matrix } from './matrix.js';
import { checkCount, declaredCount, numberUpTo, oneTo, valueIn } from './numbered.js';
import type { FormatOptions } from './options.js';

interface Section {
  readonly name: string;
  readonly line: number;
  readonly words: readonly string[];
  readonly rows: [words: string[], line: number][];
}

const LINKS = ['edges', 'arcs', 'edgeslist', 'arcslist', 'matrix'];
/** In a project file, these have a `*Vertices` section of their own, which is no network. */
const OTHER_DATA = ['partition', 'vector', 'permutation', 'cluster', 'hierarchy'];

const wordsIn = (content: string): string[] =>
  (content.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/s, '$1'));

/** For each network its sections, the vertices first. */
function networksIn(text: string): Section[][] {
  const networks: Section[][] = [];
  let section: Section | undefined;
  for (const [content, line] of contentLines(text, /^(%|```)/)) {
    if (!content.startsWith('*')) {
      section?.rows.push([wordsIn(content), line]);
      continue;
    }
    const [word = '', ...words] = wordsIn(content.slice(1));
    const previous = section?.name ?? '';
    section = { name: word.toLowerCase(), line, words, rows: [] };
    if (section.name === 'vertices') {
      if (!OTHER_DATA.includes(previous)) networks.push([section]);
    } else if (LINKS.includes(section.name) && networks.length > 0) networks[networks.length - 1].push(section);
    else if (section.name !== 'network' && !OTHER_DATA.includes(section.name))
      badInput(`the section *${word} cannot be read here; a network has *Vertices, then *Edges or *Arcs`, line);
  }
  return networks.length > 0 ? networks : badInput('a Pajek network starts with *Vertices; check `inputFormat`');
}

type Link = (from: number, to: number, weight: number | undefined, isDirected: boolean) => void;

/** The matrix of a two-mode network has the first mode in its rows and the second in its columns. */
function readMatrix({ rows }: Section, nodes: number, firstMode: number, link: Link): void {
  const [height, width] = [firstMode || nodes, nodes - firstMode];
  const entries = rows.flatMap(([words, line]) =>
    words.slice(0, rows.length === height ? width : undefined).map((word) => valueIn(word, line)),
  );
  checkCount(entries.length, height * width, 'entries of a matrix');
  const isWeighted = entries.some((entry) => entry !== 0 && entry !== 1);
  entries.forEach((entry, at) => {
    if (entry !== 0)
      link(1 + Math.floor(at / width), firstMode + 1 + (at % width), isWeighted ? entry : undefined, true);
  });
}

/** A link names its relation at the start of its row, as in `2: 1 3`, or its section does, as in `*Arcs :2`. */
const RELATION_OF_ROW = /^\d+:$/;
/** The times at which a vertex or a link exists, as in `[1-5,9-*]`. */
const TIMES = /^\[[\d*]/;

function notePooling(vertices: Section, sections: readonly Section[], { notes }: Sink): void {
  const isTimed = ({ rows }: Section): boolean =>
    rows.some(([words]) => words.some((word, i) => i > 1 && TIMES.test(word)));
  if ([vertices, ...sections].some(isTimed)) notes(POOLED.times);
  const relations = sections.flatMap(({ words, rows }) =>
    rows.map(([[first]]) =>
      RELATION_OF_ROW.test(first) ? parseInt(first) : Number(/^:(\d+)/.exec(words.join(''))?.[1] ?? 0),
    ),
  );
  if (new Set(relations).size > 1) notes(POOLED.relations);
}

function readLinks(section: Section, nodes: number, firstMode: number, sink: Sink, link: Link): void {
  if (section.name === 'matrix') return readMatrix(section, nodes, firstMode, link);
  const isDirected = section.name.startsWith('arcs');
  for (const [row, line] of section.rows) {
    const words = RELATION_OF_ROW.test(row[0]) ? row.slice(1) : row;
    const from = numberUpTo(words[0], nodes, line);
    if (section.name.endsWith('list')) {
      // A minus sign in a list only changes how the link is drawn.
      for (const word of words.slice(1))
        link(from, numberUpTo(word.replace(/^-/, ''), nodes, line), undefined, isDirected);
    } else {
      // A word in its place begins the attributes of the drawing.
      const weight = /^([\d+−.,#-]|n\/?an?$|inf)/i.test(words[2] ?? '') ? weightFrom(words[2], sink, line) : undefined;
      link(from, numberUpTo(words[1], nodes, line), weight, isDirected);
    }
  }
}

function readNetwork([vertices, ...sections]: Section[], { groupsIn }: FormatOptions, sink: Sink): Reading {
  const nodes = declaredCount(vertices.words[0], 'vertices', vertices.line);
  const firstMode = /^[1-9]\d*$/.test(vertices.words[1] ?? '')
    ? numberUpTo(vertices.words[1], nodes, vertices.line)
    : 0;
  const names = new Map(
    vertices.rows.map(([[id, name], line]) => [numberUpTo(id, nodes, line), name && unescaped(name)]),
  );
  notePooling(vertices, sections, sink);
  if (firstMode === 0) {
    if (groupsIn) refuse('`groupsIn` is for a two-mode network, and this has one mode; leave it out');
    const graph = new Graph();
    for (const node of oneTo(nodes)) graph.node(String(node), names.get(node));
    for (const section of sections)
      readLinks(section, nodes, 0, sink, (from, to, weight, isDirected) =>
        graph.link(String(from), String(to), weight, isDirected),
      );
    return graph.pourInto(sink);
  }

  const matrix = new Matrix();
  for (const section of sections) {
    readLinks(section, nodes, firstMode, sink, (from, to, weight = 1) => {
      if (from > firstMode === to > firstMode)
        badInput(`the link ${from} ${to} joins two vertices of one mode; mend it`, section.line);
      matrix.set(Math.min(from, to) - 1, Math.max(from, to) - firstMode - 1, weight);
    });
  }
  const [rows, columns] = [oneTo(firstMode), oneTo(nodes).slice(firstMode)].map((ids) => {
    const own = new Set(ids.flatMap((id) => names.get(id) || []));
    return own.size === ids.length ? [...own].map(labelIn) : ids;
  });
  if (!groupsIn) sink.notes('the second mode was read as the groups; if it is the first, pass `groupsIn` rows');
  return matrix.asIncidence({ rows, columns }, groupsIn ?? 'columns', sink);
}

export const pajek: Format = {
  claims: ({ opening }) => /^[ \t]*\*\s*vertices\s+\d/im.test(opening),
  takes: ['sample', 'groupsIn'],
  read({ text }, options, sink) {
    const networks = networksIn(text);
    return readNetwork(networks[chooseSample(options.sample, networks.length, sink.notes)], options, sink);
  },
};

/** What the user can say about a file. The command's help reads the list, so this file imports nothing that runs. */
import type { Label } from '../../complex/complex.js';

/** In the order in which they are asked whether they claim a file. */
export const INPUT_FORMATS = [
  'matrix-market',
  'konect',
  'graphml',
  'gexf',
  'pajek',
  'gml',
  'ahorn',
  'python',
  'hypergraphx',
  'facets',
  'xgi',
  'node-link',
  'hif',
  'networkx',
  'adjacency-list',
  'hmetis',
  'adjacency',
  'incidence',
  'list',
  'node-group',
  'group-node',
  'benson',
] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

export interface TableOptions {
  /**
   * What the columns hold: a role for each, as in `['node', 'node', 'weight']`, or the columns to use, by name or by
   * number from 1. Default: told from the header and the values.
   */
  readonly columns?: readonly (string | number)[];
  /** Whether a table starts with a header. Default: told from the content, with a note. */
  readonly header?: boolean;
  /** The labels that stand for nobody. Default: NA, NaN, None and null among numbers. */
  readonly nobody?: readonly Label[];
  /** The code page. Default: UTF-8 or UTF-16 as the bytes show, else Windows-1252. */
  readonly encoding?: string;
  /** The contents of files by their paths, which are then not looked for on a disk. It is how a browser reads. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
}

export interface FormatOptions extends TableOptions {
  /** Default: told from the content. */
  readonly inputFormat?: InputFormat;
  /** Which complex, from 0, of a file that holds several. Default 0. */
  readonly sample?: number;
  /** Where an incidence matrix or a two-mode network has its groups. Default: told from the names, or asked. */
  readonly groupsIn?: 'rows' | 'columns';
}

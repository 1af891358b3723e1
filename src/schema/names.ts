/** The names of the formats. */
export const FIGURE_FORMATS = ['svg', 'png', 'html', 'pdf'] as const;
export const COMPLEX_FORMATS = ['list', 'csv', 'hif', 'facets'] as const;
export const TEXT_FORMATS = ['table', 'json', 'csv', 'junit'] as const;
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

/**
 * What a column can hold. `nodes` is a run of node columns, as long as the row allows. `members` is a whole group in one cell, as
 * Python prints it. `group` names a group that the row's node belongs to. `duration` and `end` say how long the row holds.
 */
export const ROLES = [
  'node',
  'nodes',
  'members',
  'group',
  'weight',
  'time',
  'index',
  'ignored',
  'duration',
  'end',
] as const;

/** The file that a rule names, if it does. */
export const tablePathOf = (rule = ''): string | undefined => /^\s*table\s*:(.+)$/s.exec(rule)?.[1];

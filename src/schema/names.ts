/** The words that options may have for their value. The command's help reads them, so this file imports nothing that runs. */
export const ENGINES = ['gillespie', 'next-reaction', 'discrete'] as const;
export const METHODS = ['mean-field', 'discrete-map', 'quenched', 'group'] as const;
export const WEIGHTINGS = ['windows', 'groups'] as const;
export const SIDES = ['rows', 'columns'] as const;
export const FIGURE_FORMATS = ['svg', 'png', 'html', 'pdf'] as const;
export const COMPLEX_FORMATS = ['list', 'csv', 'hif', 'facets'] as const;
export const TEXT_FORMATS = ['table', 'json', 'csv', 'junit'] as const;
export const PLACEMENTS = ['random', 'hubs', 'groups'] as const;
export const LOG_AXES = ['x', 'y', 'xy'] as const;
export const MODELS = ['sis', 'sir'] as const;

/** The file that a rule names, if it does. */
export const tablePathOf = (rule = ''): string | undefined => /^\s*table\s*:(.+)$/s.exec(rule)?.[1];

/** The readers, which need no Node if they are given the contents of their files. Each loads when it is first wanted. */
export const readers = {
  complexes: () => import('../io/read-complex.js'),
  input: () => import('../io/input.js'),
  ruleTables: () => import('../io/rule-table.js'),
  results: () => import('../study/store/read-result.js'),
  states: () => import('../study/store/read-states.js'),
};

// From an independent solver of the full chain: the mean and the standard deviation of each state's share at time t.
export const GROUPS = ['01', '12', '23', '34', '03', '012', '0124', '134'].map((group) => [...group].map(Number));

export const MODELS = [
  {
    name: 'SEIR',
    reactions: ['S -> E by I @ 0.24, 0.34, 0.22', 'E -> I @ 1/2', 'I -> R @ 0.1'],
    start: 'I I S S E',
    t: 6,
    continuous: {
      S: [0.04365502, 0.0975681114],
      E: [0.0651959549, 0.1055331457],
      I: [0.5673674245, 0.2372213369],
      R: [0.3237816006, 0.1994103455],
    },
    discrete: {
      S: [0.0254060258, 0.0744268408],
      E: [0.0474969123, 0.0910992615],
      I: [0.6018309985, 0.2275541013],
      R: [0.3252660634, 0.1995239419],
    },
  },
  {
    name: 'spontaneous',
    reactions: ['S -> I by I rule at-least:2 @ 0.21, 0.29, 0.4', 'S -> I @ 0.02', 'I -> S @ 0.4'],
    start: 'S S S S S',
    t: 9,
    continuous: { S: [0.8560502807, 0.2577030173], I: [0.1439497193, 0.2577030173] },
    discrete: { S: [0.8462066338, 0.2418834738], I: [0.1537933662, 0.2418834738] },
  },
  {
    name: 'rivals',
    reactions: [
      'S -> A by A @ 0.17, 0.43, 0.37',
      'S -> B by B rule at-least:1 @ 0.15, 0.48, 0.21',
      'A -> S @ 0.1',
      'B -> S @ 0.3',
    ],
    start: 'A A S S B',
    t: 5,
    continuous: { S: [0.2271592597, 0.2453540563], A: [0.5617249471, 0.3005626476], B: [0.2111157932, 0.2565707356] },
    discrete: { S: [0.2488740605, 0.2188199793], A: [0.5322334378, 0.275929954], B: [0.2188925017, 0.2377307957] },
  },
  {
    name: 'one helps the other',
    reactions: [
      'S -> A by A+AB @ 0.23, 0.28, 0.25',
      'B -> AB by A+AB @ 0.13, 0.29, 0.37',
      'S -> B by B+AB @ 0.1',
      'A -> AB by B+AB @ 0.57',
      'A -> S @ 0.2',
      'B -> S @ 0.2',
      'AB -> A @ 0.2',
      'AB -> B @ 0.2',
    ],
    start: 'AB A S S B',
    t: 5,
    continuous: {
      S: [0.2895401389, 0.2842857405],
      A: [0.2141427918, 0.2577343699],
      B: [0.1995578421, 0.2163350922],
      AB: [0.2967592272, 0.29527852],
    },
    discrete: {
      S: [0.2406791507, 0.245842473],
      A: [0.2152768162, 0.2238860199],
      B: [0.2024636719, 0.20264357],
      AB: [0.3415803612, 0.2712003002],
    },
  },
  {
    name: 'rumour',
    reactions: ['S -> I by I rule fraction:0.5 @ 0.17, 0.45, 0.27', 'I -> R by I+R @ 0.18, 0.27, 0.25'],
    start: 'I S I S S',
    t: 6,
    continuous: { S: [0.0787900295, 0.1361933434], I: [0.0362912264, 0.0919409384], R: [0.8849187441, 0.1591894898] },
    discrete: { S: [0.0241413039, 0.0779392386], I: [0.0387099944, 0.0943914718], R: [0.9371487017, 0.1205309684] },
  },
  {
    name: 'classes',
    reactions: [
      'S -> I by I for young @ 0.16, 0.48, 0.36',
      'S -> I by I for old @ 0.05',
      'I -> S for young @ 0.4',
      'I -> S for old @ 0.1',
    ],
    start: 'I S I S S',
    classes: 'young old young young old',
    t: 6,
    continuous: { S: [0.8631119119, 0.2130341725], I: [0.1368880881, 0.2130341725] },
    discrete: { S: [0.867766626, 0.205830703], I: [0.132233374, 0.205830703] },
  },
  {
    name: 'whole group',
    reactions: ['S -> I by I rule at-least:2 together @ 0.27, 0.2, 0.26', 'I -> S @ 0.4'],
    start: 'I I S I S',
    t: 4,
    continuous: { S: [0.5406534477, 0.3272722264], I: [0.4593465523, 0.3272722264] },
  },
];

/** SIR from each single seed, with μ = 1: the mean final size, and from node 0 the chance that each node is ever infected. */
export const SEEDS = {
  groups: ['01', '02', '12', '23', '34', '45', '012', '234'].map((group) => [...group].map(Number)),
  beta: [0.57, 1.74],
  cases: [
    {
      immune: [],
      finalSizes: { 0: 0.37277992, 1: 0.37277992, 2: 0.43272244, 3: 0.40325714, 4: 0.35997816, 5: 0.27539094 },
      everInfected: [1, 0.46318038, 0.46318038, 0.16816103, 0.10429329, 0.03786444],
    },
    {
      immune: [1],
      finalSizes: { 0: 0.26771604, 2: 0.33883854, 3: 0.36274169, 4: 0.33883854, 5: 0.26771604 },
      everInfected: [1, 0, 0.36305732, 0.13181062, 0.0817488, 0.0296795],
    },
  ],
};

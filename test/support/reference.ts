// Right answers, computed independently of this package.

/** The full 2^N-state chain, solved with scipy. Each row is t, the mean and sd of ρ, and P(extinct). */
export const SMALL_COMPLEXES = [
  {
    name: 'full triangle',
    facets: [[0, 1, 2]],
    closed: true,
    beta: [0.1, 0.5],
    mu: 0.2,
    infected: [0, 1],
    continuous: [
      [1, 0.6894060376, 0.265675039, 0.0257943679],
      [3, 0.6105924685, 0.3473600667, 0.1257526063],
      [10, 0.3745071116, 0.3971289999, 0.4482118512],
    ],
    discrete: [
      [1, 0.7316666667, 0.2496608811, 0.0162],
      [3, 0.6353494151, 0.3224776824, 0.0944193972],
      [10, 0.3968475125, 0.3863605816, 0.4027606825],
    ],
  },
  {
    name: 'empty triangle',
    facets: [
      [0, 1],
      [1, 2],
      [0, 2],
    ],
    closed: true,
    beta: [0.1, 0.5],
    mu: 0.2,
    infected: [0, 1],
    continuous: [
      [1, 0.6013084274, 0.2219502384, 0.0293288246],
      [3, 0.4877609087, 0.3045304044, 0.1589969844],
      [10, 0.2429364901, 0.3178958772, 0.5623583958],
    ],
    discrete: [
      [1, 0.5966666667, 0.2294679837, 0.0324],
      [3, 0.4753594139, 0.3025328558, 0.1665720057],
      [10, 0.2313109746, 0.3081879944, 0.5733168026],
    ],
  },
  {
    name: 'all infected at the start',
    facets: [
      [0, 1, 2],
      [2, 3],
    ],
    closed: true,
    beta: [0.3, 0.6],
    mu: 0.25,
    infected: [0, 1, 2, 3],
    continuous: [
      [1, 0.8452274518, 0.1906102421, 0.0015185223],
      [3, 0.7175860635, 0.2645938244, 0.0297408917],
      [10, 0.5359146012, 0.3606325636, 0.2230531155],
    ],
    discrete: [
      [1, 0.75, 0.2165063509, 0.00390625],
      [3, 0.6499941715, 0.2602595395, 0.0352459678],
      [10, 0.5233849189, 0.3301151162, 0.1897277801],
    ],
  },
  {
    name: 'order 3',
    facets: [
      [0, 1, 2, 3],
      [2, 3, 4],
      [4, 5],
      [5, 6, 7],
      [0, 7],
    ],
    closed: true,
    beta: [0.05, 0.2, 0.6],
    mu: 0.15,
    infected: [0, 1, 2, 5],
    continuous: [
      [1, 0.5580252226, 0.1372007278, 0.0002184612],
      [4, 0.5717127307, 0.2032553798, 0.0101775217],
      [12, 0.5127855979, 0.2565488327, 0.0779205733],
    ],
    discrete: [
      [1, 0.5586762, 0.1171434692, 0.0000687834],
      [4, 0.5634379418, 0.1858396869, 0.0055426464],
      [12, 0.5007751336, 0.2355590255, 0.0593225687],
    ],
  },
  {
    name: 'order 3, as a hypergraph',
    facets: [
      [0, 1, 2, 3],
      [2, 3, 4],
      [4, 5],
      [5, 6, 7],
      [0, 7],
    ],
    closed: false,
    beta: [0.05, 0.2, 0.6],
    mu: 0.15,
    infected: [0, 1, 2, 5],
    continuous: [
      [1, 0.4907079725, 0.1269787529, 0.0003188865],
      [4, 0.3951938983, 0.1997991271, 0.027627994],
      [12, 0.1865898565, 0.1966113818, 0.3235868986],
    ],
    discrete: [
      [1, 0.5125, 0.1149048519, 0.0001827563],
      [4, 0.4328514283, 0.1947022082, 0.0206749158],
      [12, 0.2203139194, 0.2127134107, 0.2838931654],
    ],
  },
];

/** The authors' own code on sample 0 of their InVS15 complexes: 120 runs of 500 steps from ρ0 = 0.4, μ = 0.05. */
export const AUTHORS_CODE = [
  { lambdas: [1.5, 0], mean: 0.36359, stderr: 0.00223 },
  { lambdas: [1.2, 0.8], mean: 0.38857, stderr: 0.00249 },
  { lambdas: [0.8, 2.5], mean: 0.50375, stderr: 0.00212 },
  { lambdas: [1.5, 2.5], mean: 0.59901, stderr: 0.00158 },
];

/** Built from the contact lists with networkx: nodes, links and triangles. */
export const CONTACT_COMPLEXES = [
  { file: 'tij_InVS15.dat', windows: [212, 1377, 176], groups: [212, 1857, 597] },
  { file: 'hospital_lyon_contacts.dat', windows: [71, 393, 125], groups: [71, 741, 505] },
];

/** The random complex with ⟨k⟩ = 20 and ⟨kΔ⟩ = 6. The discrete values are single runs of the authors' code. */
export const RANDOM_COMPLEX = [
  { lambdas: [0.75, 2.5], meanField: 0.5, continuous: 0.448, discrete: 0.427, group: 0.4506 },
  { lambdas: [1.5, 2.5], meanField: 0.6899, continuous: 0.66, discrete: 0.64, group: 0.6616 },
  { lambdas: [1.5, 0.8], meanField: 0.4661, continuous: 0.453, group: 0.4538 },
];

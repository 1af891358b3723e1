/** The flags, in the groups that commands share. Each is a function, since commander wants its own object every time. */
import { Option } from 'commander';
import { INPUT_FORMATS } from '../io/formats/options.js';
import { ENGINES, LOG_AXES, METHODS, MODELS, PLACEMENTS, SIDES, WEIGHTINGS } from '../schema/names.js';
import * as parse from './values.js';

/** What commander makes of the flags. Those that the command does not look at itself go to the library as they are. */
export interface Flags {
  readonly [option: string]: unknown;
  readonly complex?: string;
  readonly contacts?: string;
  readonly rule?: string;
  readonly startFrom?: string;
  readonly workers?: number;
  readonly memory?: string;
  readonly format?: string;
  readonly out?: string;
  readonly plot?: string;
  readonly events?: string;
  readonly checkpoint?: string;
  readonly slurm?: { readonly shards: number; readonly atOnce?: number };
  readonly slurmDir?: string;
  readonly sbatch?: readonly string[];
}

/** A parser, or the choices. */
type Reading = ((text: string, earlier: never) => unknown) | readonly string[];

export function flag(syntax: string, help: string, reading?: Reading): Option {
  const option = new Option(syntax, help);
  return typeof reading === 'function'
    ? option.argParser(reading as (text: string) => unknown)
    : reading
      ? option.choices(reading)
      : option;
}

export const under = (heading: string, ...options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(`${heading}:`));

export const hypergraph = (): Option => flag('--hypergraph', 'take the groups as given, and add no faces');
const valuesOf = (many: boolean) => (many ? parse.grid : parse.number);
const listOf = (ranges: boolean) => (ranges ? parse.ranges : parse.numbers);

/** With `ranges`, here and below, a sweep's range may stand for each number. */
export const ensemble = (ranges = false): Option[] => [
  flag('--rsc <N,K1,K2…>', 'a random complex with these mean degrees (default: 2000,20,6)', listOf(ranges)),
  flag('--scale-free <N,K1,K2…>', 'one whose expected degrees follow a power law', listOf(ranges)),
  flag('--exponent <γ>', 'the exponent of that law, above 2 (default: 2.5)', valuesOf(ranges)),
  flag('--regular <N,K1,K2…>', 'one in which every node has just these degrees', listOf(ranges)),
  flag('--communities <C>', 'divide a random complex into C communities', valuesOf(ranges)),
  flag('--between <F>', 'the share of simplices that span communities (default: 0.1)', valuesOf(ranges)),
  flag(
    '--closure <F>',
    'the share of triangles that bring their links; 0 is a hypergraph (default: 1)',
    valuesOf(ranges),
  ),
];
export const seed = (): Option => flag('--seed <S>', 'the random seed (default: drawn, and reported)', parse.whole);
export const order = (help: string): Option => flag('--order <D>', help, parse.whole);
export const mu = (ranges = false): Option => flag('--mu <X>', 'the recovery rate (default: 0.05)', valuesOf(ranges));
export const beta = (ranges = false): Option =>
  flag('--beta <B1,B2…>', 'raw rates from order 1, in place of rescaled ones', listOf(ranges));
export const falseAlarmRate = (what: string): Option =>
  flag('--false-alarm-rate <P>', `the chance that ${what} (default: 0.001)`, parse.number);
export const tMax = (): Option =>
  flag('--t-max <T>', 'the length of a run (default: 300/μ; in SIR, until nobody is infected)', parse.number);
export const window = (): Option =>
  flag(
    '--window <T>',
    'average over this last stretch; 0 is the state at t-max (default: 5/μ, or half of a shorter or a quasi-stationary run)',
    parse.number,
  );
export const dt = (help = 'report ρ(t) on a grid of this step'): Option => flag('--dt <T>', help, parse.number);
export const engine = (help = 'the engine (default: gillespie)'): Option => flag('--engine <name>', help, ENGINES);
export const runs = (usual: number | string): Option =>
  flag('--runs <R>', `independent runs at each point (default: ${usual})`, parse.whole);
export const workers = (): Option => flag('--workers <W>', 'threads to use (default: all cores)', parse.whole);
export const memory = (): Option =>
  flag(
    '--memory <size>',
    "the memory that the job may take, such as 8G (default: what is free within the job's limits)",
  );
export const method = (help: string): Option => flag('--method <name>', help, METHODS);
export const over = (): Option =>
  flag(
    '--over <NAME=X>',
    'sweep N, k, kDelta, beta, betaDelta, mu, waning, rule, exponent, communities, between, closure or augment; may be repeated',
    parse.repeated,
  );
export const independent = (): Option =>
  flag('--independent', 'give each point its own randomness, in place of sharing passes');
export const copies = (usual = 6): Option =>
  flag(
    '--copies <M>',
    `the copies that a quasi-stationary run keeps at each level of ρ (default: ${usual})`,
    parse.whole,
  );
export const quasiStationary = (): Option[] => [
  flag('--quasi-stationary', 'measure the process given that it has not died out, and the rate at which it does'),
  copies(),
];
export const start = (): Option =>
  flag(
    '--start <who>',
    'who is infected at first: any nodes, the best connected, or whole simplices (default: random)',
    PLACEMENTS,
  );
export const perRun = (): Option => flag('--per-run', "give each run's own outcome, or with --dt its ρ(t)");
export const plot = (help = 'draw the result: .svg, .pdf, .png or .html'): Option => flag('--plot <file>', help);

/** `hasStates` is for the commands that may draw a sweep. */
export const style = (hasStates = false): Option[] =>
  under(
    'Figure',
    flag('--plot-size <size>', 'the width, or width x height, with a unit: 85mm, 18x12cm, 3.4x2.6in, 800x600px'),
    flag('--no-title', 'leave out the title and the parameters'),
    flag('--no-plot-warnings', 'leave out the warnings'),
    flag('--log-axes <axes>', 'make these axes logarithmic', LOG_AXES),
    flag('--panel-letters', 'mark the panels a, b, c, …'),
    ...(hasStates
      ? [flag('--means', 'draw the means over all runs, in place of the states that the runs are in')]
      : []),
  );

export const output = (formats: readonly string[] = ['table', 'json', 'csv']): Option[] => [
  flag('--format <name>', `the format (default: by the ending of --out, else ${formats[0]})`, formats),
  flag('--out <file>', 'write here in place of standard output'),
];

export const reading = (): Option[] => [
  ...under(
    'Reading a file',
    flag('--sample <I>', 'which complex, from 0, where the file holds several', parse.whole),
    flag('--input-format <name>', 'overrule the detected format', INPUT_FORMATS),
    flag(
      '--columns <list>',
      'what each column holds, as in node,node,weight; or the columns to use, by name or number',
      parse.labels,
    ),
    flag('--header', 'the first row is a header'),
    flag('--no-header', 'the first row is data'),
    flag('--nobody <LABEL,…>', 'the labels that stand for nobody, such as -1', parse.labels),
    flag('--groups-in <side>', 'where an incidence matrix has its groups', SIDES),
    flag('--encoding <name>', 'the code page, such as windows-1251'),
    flag('--max-group-size <M>', 'leave out groups with more members', parse.whole),
    flag('--fill-cliques', 'make a simplex of every clique'),
    flag('--largest-component', 'keep only the largest connected component'),
    flag('--augment <C>', 'make it C times as large, by the simplicial configuration model', parse.whole),
    flag('--mixing <M>', 'moves tried for each membership by --augment (default: 20)', parse.whole),
  ),
  ...under(
    'From contacts',
    flag('--contact-window <S>', 'the length of a window, in seconds (default: 300)', parse.number),
    flag('--weight <name>', 'weigh a simplex by its windows or by its distinct cliques (default: windows)', WEIGHTINGS),
    flag('--keep <F>', 'keep this top fraction of the simplices (default for windows: 0.2)', parse.number),
    flag('--min-weight <W>', 'keep the simplices of at least this weight (default for groups: 2)', parse.whole),
  ),
];

export const files = (): Option[] => [
  flag('--complex <file>', 'a complex in any supported format; - is standard input'),
  flag('--contacts <file>', 'a list of timed contacts: t i j'),
];

export const structure = (ranges = false): Option[] => [
  ...under(
    'Structure',
    ...files(),
    ...ensemble(ranges),
    flag('--fixed-complex', 'draw one random complex for all runs'),
    flag('--well-mixed <N>', 'the complete complex on N nodes', ranges ? parse.grid : parse.whole),
    hypergraph(),
    flag('--weighted', "let the file's weights, and its repeats of a group, multiply the rates"),
  ),
  ...reading(),
];

export function rescaledRates(many: boolean): Option[] {
  return [
    flag('--lambda <X>', 'λ = β⟨k⟩/μ, for links', valuesOf(many)),
    flag('--lambda-delta <X>', 'λΔ = βΔ⟨kΔ⟩/μ, for triangles', valuesOf(many)),
    flag('--lambda-order <W=X>', 'the rescaled rate of order W; may be repeated', parse.repeated),
  ];
}

export const betaAll = (many: boolean, help = 'one raw rate for the groups of every size in a --hypergraph'): Option =>
  flag('--beta-all <X>', help, valuesOf(many));

export const model = (ranges = false): Option[] =>
  under(
    "Model (default: the paper's)",
    flag('--rule <rule>', 'how infected members act: all, at-least:K, fraction:θ, power:ν or table:FILE'),
    flag('--model <name>', 'in sir, recovery makes immune', MODELS),
    flag('--waning <X>', 'in sir, the rate at which immunity is lost (default: 0)', valuesOf(ranges)),
  );

/** With `many`, each rescaled rate and ρ0 take a list or a range. */
export const ratesAndStart = (many: boolean, ranges = false): Option[] =>
  under(
    many ? 'Rates and start (X is a number, a list a,b,c, or a range from:to:count)' : 'Rates and start',
    ...rescaledRates(many),
    beta(ranges),
    betaAll(many),
    mu(ranges),
    flag('--rho0 <X>', 'the share infected at first (default: 0.4)', valuesOf(many)),
    flag('--infected <LABEL,…>', 'the nodes infected at first, in place of --rho0', parse.labels),
  );

export const longJobs = (): Option[] =>
  under(
    'Long jobs',
    workers(),
    memory(),
    flag('--checkpoint <file>', 'save finished runs here; the same command again resumes'),
    flag('--shard <I/K>', 'do part I, from 0, of K, and write it as JSON for merge'),
  );

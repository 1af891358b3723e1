/** The commands: their flags and their help. actions.ts says what they do. */
import type { Option } from 'commander';
import { COMPLEX_FORMATS, FIGURE_FORMATS, TEXT_FORMATS } from '../schema/names.js';
import * as flags from './flags.js';
import { flag, under } from './flags.js';
import * as parse from './values.js';

interface Definition {
  readonly summary: string;
  readonly operands?: readonly [syntax: string, help: string];
  readonly options: () => Option[];
  readonly examples: readonly string[];
}

const drawnOutput = (hasStates = false): Option[] => [
  ...under('Output', ...flags.output(), flags.plot()),
  ...flags.style(hasStates),
];
const reportOutput = (): Option[] => under('Output', flags.workers(), ...flags.output(TEXT_FORMATS));
const complexOutput = (): Option[] => under('Output', ...flags.output([...COMPLEX_FORMATS, 'table', 'json']));
const simulating = (runs: number | string): Option[] => [
  flags.start(),
  flags.tMax(),
  flags.window(),
  flags.engine(),
  flags.runs(runs),
  flags.seed(),
];
const overlay = (): Option => flags.method('show this theory too');

const DEFINITIONS = {
  run: {
    summary: 'simulate one point of parameters',
    options: () => [
      ...flags.structure(),
      ...flags.ratesAndStart(false),
      ...flags.model(),
      ...under(
        'Simulation',
        ...simulating(20),
        flags.dt(),
        ...flags.quasiStationary(),
        flag(
          '--node-shares',
          "measure each node's share of the window spent infected, and of runs that ever infect it",
        ),
        flags.perRun(),
        overlay(),
      ),
      ...under(
        'Saved states',
        flag('--final-state', 'keep who is infected at the end of each run, in the JSON result or as the CSV table'),
        flag('--start-from <file>', 'go on from the final states in such a file; a result gives its structure too'),
        flag(
          '--structure-seed <S>',
          'the seed of the random complexes (default: that of --start-from, or --seed)',
          parse.whole,
        ),
      ),
      ...flags.longJobs(),
      ...drawnOutput(),
      ...under(
        'Event log',
        flag('--events <file>', 'stream every state change to this CSV file'),
        flag('--events-start', 'add the nodes infected at first, as rows at time 0, which audit needs'),
        flag('--events-infectors', 'add the infected members of the simplex that infected'),
      ),
    ],
    examples: [
      'run --lambda 1.5 --lambda-delta 2.5',
      'run --well-mixed 1000 --lambda-order 3=8 --rho0 0.8 --dt 600 --format csv',
      'run --model sir --rule power:1.5 --lambda 1 --lambda-delta 0.5 --rho0 0.01',
    ],
  },
  sweep: {
    summary: 'simulate a grid of parameters, or a hysteresis loop',
    options: () => [
      ...flags.structure(true),
      ...flags.ratesAndStart(true, true),
      ...flags.model(true),
      ...under(
        'Protocol (a range may also stand for a number in --rsc, --beta, --rule and their kin)',
        flag('--loop', 'go up through --lambda and down again, carrying the state; --rho0 is then 0.01 by default'),
        flags.over(),
      ),
      ...under(
        'Simulation',
        ...simulating(20),
        flags.dt('report ρ(t) and survival on a grid of this step'),
        ...flags.quasiStationary(),
        flags.independent(),
        flags.perRun(),
        overlay(),
      ),
      ...flags.longJobs(),
      ...under(
        'Slurm',
        flag(
          '--slurm <K>',
          'submit an array of K shards, and a job that merges them into --out; K%N runs N at a time',
          parse.array,
        ),
        flag(
          '--sbatch <option>',
          'pass this on to sbatch, as in --sbatch=--time=2:00:00; may be repeated',
          parse.repeated,
        ),
        flag('--slurm-dir <folder>', 'where shards, checkpoints and logs go (default: beside --out)'),
        flag('--dry-run', 'print the script, and submit nothing'),
      ),
      ...drawnOutput(true),
    ],
    examples: [
      'sweep --loop --lambda 0.4:1.3:19 --lambda-delta 2.5 --plot loop.svg',
      'sweep --lambda 0.2:1.6:15 --lambda-delta 2.5 --rho0 0.01,0.4',
      'sweep --lambda 0.8 --lambda-delta 2.5 --over N=250,500 --closure 0:1:3 --t-max 500',
      'sweep --rsc 500,20,6 --lambda 0:2:9 --lambda-delta 0:3:7 --runs 4 --plot map.png',
    ],
  },
  theory: {
    summary: 'fixed points, thresholds and ρ(t) from mean field or a refined theory',
    options: () => [
      ...flags.ratesAndStart(true, true),
      ...flags.model(true),
      ...under(
        'Theory',
        flags.over(),
        flags.method('the theory (default: mean-field, or discrete-map on the discrete clock)'),
        flags.engine('use the clock of this engine (default: continuous)'),
        flags.tMax(),
        flags.dt(),
        flags.seed(),
      ),
      ...flags.structure(true),
      flags.memory(),
      ...drawnOutput(),
    ],
    examples: [
      'theory --lambda 0.75 --lambda-delta 2.5',
      'theory --lambda 0.2:1.6:29 --lambda-delta 2.5 --method group --plot theory.svg',
    ],
  },
  exact: {
    summary: 'solve the master equation of a small complex or a well-mixed system',
    options: () => [
      flags.memory(),
      ...flags.structure(),
      ...flags.ratesAndStart(false),
      ...flags.model(),
      ...under(
        'Time',
        flags.tMax(),
        flags.dt(),
        flags.engine('solve on the clock of this engine (default: continuous)'),
        flags.seed(),
      ),
      ...drawnOutput(),
    ],
    examples: [
      'exact --well-mixed 200 --lambda 0.75 --lambda-delta 2.5 --rho0 0.2',
      'exact --rsc 10,5,2 --seed 1 --lambda 1.5 --lambda-delta 2.5 --t-max 100 --dt 20',
    ],
  },
  compare: {
    summary: 'discrete against continuous time, on the same complexes',
    options: () => [
      ...flags.structure(),
      ...flags.ratesAndStart(true),
      ...flags.model(),
      ...under(
        'Simulation',
        ...simulating(40),
        flags.dt(),
        flag('--halvings <H>', 'how often the step is halved (default: 2)', parse.whole),
        flags.independent(),
        ...flags.quasiStationary(),
      ),
      flags.workers(),
      flags.memory(),
      ...drawnOutput(),
    ],
    examples: ['compare --lambda 1.5 --lambda-delta 2.5 --t-max 1000 --window 600'],
  },
  threshold: {
    summary: 'measure the thresholds of a finite system, or extrapolate them to infinite size',
    options: () => [
      ...flags.structure(),
      ...under(
        'Rates (giving the varied rate too adds the critical mass there)',
        ...flags.rescaledRates(false),
        flag('--vary <W>', 'the order whose rate is varied (default: 1, which is λ)', parse.whole),
        flags.betaAll(false, 'vary the one raw rate of all sizes in a --hypergraph; the critical mass is that at X'),
        flags.mu(),
        flag('--rho0 <X>', 'the small seed of the onset (default: 0.01, or one node if that is more)', parse.number),
      ),
      ...flags.model(),
      ...under('Simulation', flags.start(), flags.tMax(), flags.engine(), flags.runs(60), flags.seed()),
      ...under(
        'Finite-size scaling',
        flag(
          '--sizes <N,N,N…>',
          'extrapolate to infinite size from quasi-stationary runs at these sizes; by default 20 runs of 8√N/μ',
          parse.grid,
        ),
        flags.copies(3),
      ),
      flags.workers(),
      flags.memory(),
      ...drawnOutput(),
    ],
    examples: [
      'threshold --rsc 500,20,6 --lambda 0.9 --lambda-delta 2.5 --t-max 2000',
      'threshold --well-mixed 200 --vary 3 --t-max 400',
      'threshold --well-mixed 125 --sizes 60,125,250,500 --lambda-delta 2.5',
    ],
  },
  info: {
    summary: 'describe a complex, and what reading it changed',
    options: () => [
      ...flags.structure(),
      ...under(
        'Structure',
        flags.order('the highest order (default: 2, or that of --rsc; all in a --hypergraph)'),
        flags.seed(),
      ),
      ...under('Output', flag('--node-degrees', 'list each node with its degrees')),
      flags.memory(),
      ...drawnOutput(),
    ],
    examples: ['info --rsc 2000,20,6 --seed 1'],
  },
  generate: {
    summary: 'draw a random complex and write it',
    options: () => [
      ...under('Structure', ...flags.ensemble(), flags.hypergraph(), flags.seed()),
      flags.memory(),
      ...complexOutput(),
    ],
    examples: ['generate --rsc 1000,20,6 --seed 1 --out random.hif.json'],
  },
  convert: {
    summary: 'write a complex or a contact list in another format',
    operands: ['[file]', 'the same as --complex'],
    options: () => [
      ...under(
        'Structure',
        ...flags.files(),
        flags.order('close downward and cut to this order (default: keep the groups as they are)'),
        flags.hypergraph(),
        flags.seed(),
      ),
      ...flags.reading(),
      ...complexOutput(),
    ],
    examples: ['convert random.hif.json --out random.txt'],
  },
  verify: {
    summary: 'hold the engines, or an outside simulator, to exact laws and to theory',
    options: () => [
      ...under(
        'Checks',
        flag(
          '--only <ids>',
          'run the checks whose id holds these parts, such as exact or theory/lambda-*; may be repeated',
          parse.ids,
        ),
        flag('--skip <ids>', 'leave out the checks that --only would run; may be repeated', parse.ids),
        flag('--list', 'list the checks, and run none'),
        flag('--quick', 'a tenth of the samples, with tolerances to match').conflicts('thorough'),
        flag('--thorough', 'ten times the samples, and λc and λDc to 0.5%'),
        flag('--budget <seconds>', 'fit the samples to this time, with the most telling checks first', parse.number),
        flag('--effort <X>', 'a further factor on the samples (default: 1)', parse.number),
        flag('--bail', 'stop at the first failure'),
        flags.seed(),
        flags.engine('check this engine alone').conflicts('engineCommand'),
        flag('--engine-command <command>', 'check an outside simulator, started by this shell command'),
        flag('--engine-timeout <S>', 'seconds that it may take to answer (default: 300)', parse.number),
      ),
      ...flags.structure().filter(({ long }) => long !== '--fixed-complex'),
      ...[...flags.ratesAndStart(false), flag('--t-max <T>', 'the length of a run (default: 10/μ)', parse.number)].map(
        (option) => option.helpGroup('Rates and start, to check your own system in place of the suite:'),
      ),
      ...flags.model(),
      ...reportOutput(),
      ...under(
        'Output',
        flag('--rows', 'print every row, and not only the summary'),
        flags.plot('draw the report: .svg, .pdf or .png, or .html for a page with every row'),
      ),
      ...flags.style(),
    ],
    examples: [
      'verify --only exact/order-2 --seed 1',
      'verify --quick --only waiting --out report.xml',
      'verify --quick --engine discrete --rsc 500,20,6 --lambda 1.5 --lambda-delta 2.5 --out report.html',
    ],
  },
  check: {
    summary: 'hold reported densities to a fresh simulation, and look for the cause if they fail',
    operands: ['<table>', 'a table with rates and rho, of runs, of means or of ρ(t); or a result in JSON'],
    options: () => [
      ...under(
        'The table',
        flag('--their-runs <R>', 'the runs behind each of its means, if it does not say', parse.whole),
        flag('--survivors', 'its means leave out the runs that died'),
        flag('--table-columns <list>', 'what its columns hold, as in n=runs,alpha=skip or t,rho,stderr', parse.labels),
      ),
      ...flags.structure(),
      ...flags
        .ratesAndStart(false)
        .map((option) => option.helpGroup('Rates and start, where the table has no such column:')),
      ...flags.model(),
      ...under(
        'Simulation',
        ...simulating('60, or 20 for each run of the table, up to 1000'),
        ...flags.quasiStationary(),
        flag('--no-explain', 'if the table fails, do not simulate the usual causes'),
      ),
      flags.memory(),
      ...reportOutput(),
      ...under('Output', flags.plot()),
      ...flags.style(),
    ],
    examples: ['check results.csv --rsc 2000,20,6 --engine discrete --seed 1', 'check result.json --plot check.svg'],
  },
  audit: {
    summary: 'test an event log of any simulator exactly, and estimate its rates',
    operands: ['<log>', 'a table with the columns time, node, event and perhaps run; - is standard input'],
    options: () => [
      ...under(
        'The log',
        flag('--log-columns <list>', 'what its columns hold, as in when=time or run,time,node,event', parse.labels),
        flags.engine('it has the clock of this engine (default: continuous)'),
        flag('--t-max <T>', 'when each run ended (default: unknown, and the end is not tested)', parse.number),
        flag('--infected <LABEL,…>', 'the nodes infected at first (default: the rows at time 0)', parse.labels),
      ),
      ...flags.structure(),
      ...under('Structure', flag('--seed <S>', 'the seed with which run drew a random complex', parse.whole)),
      ...under(
        'Stated rates (without any, the rates are only estimated)',
        ...flags.rescaledRates(false),
        flags.beta(),
        flags.betaAll(false),
        flags.mu(),
        flags.order('without stated rates, the highest order to estimate (default: 2, or that of --rsc)'),
        flags.falseAlarmRate('a right log fails'),
      ),
      ...flags.model(),
      flags.memory(),
      ...under('Output', ...flags.output(TEXT_FORMATS), flags.plot()),
      ...flags.style(),
    ],
    examples: [
      'audit events.csv --rsc 500,20,6 --seed 1 --lambda 1.5 --lambda-delta 2.5 --t-max 1000 --plot residuals.svg',
      'audit events.csv --rsc 500,20,6 --seed 1',
    ],
  },
  diff: {
    summary: 'say whether two saved results agree in law',
    operands: ['<results...>', 'two results in JSON: the baseline, and the new one'],
    options: () => [
      flag('--tolerance <X>', 'a difference of this size does not matter (default: 0)', parse.number),
      flags.falseAlarmRate('results of one law fail'),
      ...under('Output', ...flags.output(TEXT_FORMATS)),
    ],
    examples: ['diff result.json result.json --tolerance 0.005 --out diff.xml'],
  },
  plot: {
    summary: 'draw a saved result',
    operands: ['<result>', 'a result in JSON'],
    options: () => [
      flag('--out <file>', 'the figure: .svg, .pdf, .png or .html (default: beside the result, as .svg)'),
      flags.plot().hideHelp(),
      ...flags.style(true),
    ],
    examples: ['plot result.json --out result.html'],
  },
  rerun: {
    summary: 'repeat a saved result, and report any difference; one of another version need only agree in law',
    operands: ['<result>', 'a result in JSON'],
    options: () => [
      ...under('If the input has moved', ...flags.files()),
      flags.workers(),
      flags.memory(),
      ...under('Output', ...flags.output()),
    ],
    examples: ['rerun result.json'],
  },
  merge: {
    summary: 'join shards into the result of the whole job',
    operands: ['<shards...>', 'the files that --shard wrote, or finished checkpoints'],
    options: () => drawnOutput(true),
    examples: ['merge shard-0.json shard-1.json --out result.json'],
  },
  explore: {
    summary: 'write one offline page in which to watch the model, and move its rates',
    options: () => [flag('--out <file>', 'the page (default: explorer.html)')],
    examples: ['explore --out explorer.html'],
  },
  reproduce: {
    summary: "redraw the paper's figures from fresh runs",
    options: () => [
      flag('--out <folder>', 'where the figures and their CSV files go (default: figures)'),
      flag('--data <folder>', 'the SocioPatterns contact lists, for Fig. 2 and Table 1'),
      flag('--quick', 'fewer and shorter runs'),
      flag('--format <name>', 'the format of the figures (default: svg)', FIGURE_FORMATS),
      flags.seed(),
      flags.workers(),
      flags.memory(),
      ...flags.style(true),
    ],
    examples: ['reproduce --quick'],
  },
} satisfies Record<string, Definition>;

export type CommandName = keyof typeof DEFINITIONS;

export const COMMANDS: Readonly<Record<CommandName, Definition>> = DEFINITIONS;

/** The options of the model: the files that they name, and what is wrong or doubtful in a user's own reactions. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../../bundled/task-either.js';
import { type Label } from '../../complex/complex.js';
import { nodesFinder } from '../../engine/classes.js';
import { sharesGiven } from '../../engine/first-state.js';
import { type Source } from '../../engine/source.js';
import { type StartOptions } from '../../engine/start.js';
import { partsIn } from '../../engine/state.js';
import { statesNear } from '../../model/declared/parse.js';
import { classesNamedIn, parametersBehind, type Dynamics, isWritten, shapeOf } from '../../model/dynamics.js';
import {
  attemptTask,
  type Effect,
  invalidInput,
  orReject,
  orThrow,
  unless,
  type Validated,
} from '../../model/errors.js';
import { parametersIn } from '../../model/formula/expression.js';
import { type ModelOptions, declarationOf, modelNamedBy } from '../../model/options.js';
import { SUSCEPTIBLE } from '../../model/reactions.js';
import { groupBy } from '../../numerics/lists.js';
import type { GivenState } from '../../schema/estimates.js';
import { tablePathOf } from '../../schema/names.js';
import { type RuleRow } from '../../schema/options.js';
import { entriesIn, holdsLines, type NodeClass } from '../../schema/reactions.js';
import type { Context } from '../shared/context.js';
import type { StructureOptions } from '../shared/options.js';
import type { Warnings } from '../shared/warnings.js';
import { type LabelFiles, mayHaveMasks, withLabelFiles } from './label-files.js';
import { resolveStructure, withInputHeld } from './structure.js';

type Given = ModelOptions & LabelFiles & StructureOptions;

/** `order` is the highest that has a rate. */
export function modelProblems(options: Given, order: number): (string | false)[] {
  const { reactions, waning, model, set, structure, complex, wellMixed, hypergraph } = options;
  const [shared, listed] =
    reactions === undefined
      ? ['`betaAll`', ' with `beta`']
      : ['a rate that ends in ... or has n or i', ' with commas between them, one for each order'];
  const isComplete = structure ? structure.kind === 'well-mixed' : wellMixed !== undefined;
  return [
    reactions === undefined &&
      waning !== undefined &&
      model !== 'sir' &&
      '`waning` is the loss of immunity, which needs `model` sir',
    reactions === undefined &&
      set !== undefined &&
      '`set` gives the parameters of `reactions`; give those, or leave it out',
    order === Infinity &&
      isComplete &&
      `a well-mixed system has groups of every size, too many for ${shared}; list the rates${listed}`,
    order === Infinity &&
      !structure &&
      complex !== undefined &&
      !hypergraph &&
      `${shared} takes the groups as they are, of any size; add \`hypergraph\`, or list the rates of a complex${listed}`,
  ];
}

/** The options with their classes as a result keeps them, if a program gave those node by node. */
export function withListedClasses<Options extends ModelOptions>(options: Options): Options {
  const { classes } = options;
  if (typeof classes !== 'object') return options;
  const entries: [Label, unknown][] = classes instanceof Map ? [...classes] : Object.entries(classes);
  const nodeClasses = Array.from(
    groupBy(entries, ([, name]) => String(name)),
    ([name, members]) => ({ class: name, nodes: members.map(([label]) => label) }),
  );
  return { ...options, classes: undefined, nodeClasses };
}

const notesOn =
  (path: string, context: Context) =>
  (note: string): void =>
    context.warnings.add(`${path}: ${note}`);

const readReactions =
  (path: string, options: Given): Effect<string> =>
  async () => {
    const { about, readText } = await import('../../io/input.js');
    return about(path, async () => {
      const text = `${(await readText(path, options)).text}\n`;
      orThrow(declarationOf({ ...options, reactions: text }));
      return text;
    })();
  };

/** The one file of a table that the rules name, if any. */
function tablePathIn(options: ModelOptions): Validated<string | undefined> {
  if (options.ruleTable || options.reactions === undefined)
    return E.right(options.ruleTable ? undefined : tablePathOf(options.rule));
  return E.flatMap(declarationOf(options), ({ reactions }) => {
    const paths = [...new Set(reactions.flatMap(({ rule }) => rule?.path ?? []))];
    return unless(
      [paths.length > 1 && `the reactions name the tables ${paths.join(' and ')}, and a model can have only one`],
      () => paths.at(0),
    );
  });
}

function warnOfDeclaration(options: ModelOptions, warnings: Warnings): void {
  const model = modelNamedBy(options);
  if (options.reactions === undefined || E.isLeft(model)) return;
  const { declaration, measures = [] } = model.right;
  const used = [...parametersBehind(declaration), ...measures.flatMap(({ formula }) => parametersIn(formula))];
  const names = entriesIn(options.set).map(([name]) => name);
  for (const [name, { line }] of declaration.defaults)
    if (!used.includes(name)) warnings.add(`line ${line}: no reaction uses the parameter ${name}`);
  for (const [i, name] of names.entries()) {
    if (!used.includes(name))
      warnings.add(
        `\`set\` gives ${name} a value, but no reaction uses it; their parameters are ${used.join(', ') || 'none'}`,
      );
    if (names.indexOf(name) < i) warnings.add(`\`set\` gives ${name} more than once, and only the last is used`);
  }
  for (const { line, text } of declaration.reactions) {
    const outsideBrackets = text.replace('...', '').replace(/\(.*\)/, '()');
    const [, pair] = /@[^.]*?(?<![\p{L}\d])(\d+,\d+)[^.]*$/u.exec(outsideBrackets) ?? [];
    if (pair)
      warnings.add(
        `line ${line}: ${pair} was read as the rates of two orders; if it is one number, write it with a decimal point`,
      );
  }
}

/** The nodes of the structure, which is read ahead for that the first time. */
function nodesAhead(options: Given, context: Context): () => Promise<Source> {
  const read = async (): Promise<Source> =>
    (await orReject(resolveStructure(options, { order: 2, ignoreDirection: true }, context.silent()))).source;
  let nodes: Promise<Source> | undefined;
  return () => (nodes ??= read());
}

/** The options with what their files hold, which a result then keeps. It fails if they name no model. */
export const withModelFiles = <Options extends Given>(given: Options, context: Context): Effect<Options> =>
  TE.flatMap(
    attemptTask(async () => (typeof given.classes === 'string' || mayHaveMasks(given) ? withInputHeld(given) : given)),
    (options) => withFilesRead(options, context),
  );

function withFilesRead<Options extends Given>(given: Options, context: Context): Effect<Options> {
  const { reactions, classes, nodeClasses } = given;
  const nodes = nodesAhead(given, context);
  async function match(cells: readonly string[]) {
    const population = await nodes();
    return {
      nodes: population.nodes,
      found: new Set(cells.flatMap(nodesFinder(population, cells)).filter((node) => node >= 0)).size,
    };
  }
  const path = typeof reactions === 'string' && !holdsLines(reactions) ? reactions : undefined;
  /** A table is looked for beside the reactions that name it. */
  const beside = (name: string): string =>
    /^([a-z]:)?[/\\]/i.test(name) ? name : (path?.replace(/[^/\\]*$/, '') ?? '') + name;
  const readTable =
    (file: string): Effect<RuleRow[]> =>
    async () =>
      (await import('../../io/rule-table.js')).readRuleTable(file, notesOn(file, context), given)();
  const readClassTable =
    (file: string, options: Options): Effect<NodeClass[]> =>
    async () => {
      const declared = options.reactions === undefined ? undefined : declarationOf(options);
      const named = declared && E.isRight(declared) ? classesNamedIn(declared.right) : [];
      const reading = { ...options, named, match, notes: notesOn(file, context) };
      return (await import('../../io/class-table.js')).readClasses(file, reading)();
    };
  const adding = <Name extends keyof ModelOptions>(
    options: Options,
    name: Name,
    read: Effect<ModelOptions[Name]> | false | undefined | '',
  ): Effect<Options> => (read ? TE.map((value) => ({ ...options, [name]: value }))(read) : TE.right(options));
  return pipe(
    adding(withListedClasses(given), 'reactions', path && readReactions(path, given)),
    TE.flatMap((options) =>
      TE.flatMap(TE.fromEither(tablePathIn(options)), (table) =>
        adding(options, 'ruleTable', table && readTable(beside(table))),
      ),
    ),
    TE.flatMap((options) =>
      adding(options, 'nodeClasses', typeof classes === 'string' && !nodeClasses && readClassTable(classes, options)),
    ),
    TE.flatMap((options) => attemptTask(() => withLabelFiles(options, nodes, context.warnings))),
    TE.tapEither((options: Options) => (options.reactions === undefined ? E.right(null) : declarationOf(options))),
    TE.map((options) => {
      warnOfDeclaration(options, context.warnings);
      return options;
    }),
  );
}

/** A state that only follows a `by` is taken for a slip unless nodes begin in it. Others that no node can reach get a warning. */
export function checkReach(
  model: Dynamics,
  starts: readonly StartOptions[],
  startStates: readonly GivenState[] | undefined,
  warnings: Warnings,
): Validated<null> {
  if (!isWritten(model)) return E.right(null);
  const [{ reactions }, { states, seedState, isInfectious, immunised }] = [model.declaration, shapeOf(model)];
  const filledBy = (start: StartOptions): string[] => [
    ...Object.entries(sharesGiven(start)).flatMap(([name, share]) => (share > 0 ? name : [])),
    ...(start.infected || (start.rho0 ?? Number(!start.initial)) > 0
      ? states.filter((_, state) => state === seedState)
      : []),
  ];
  const filled =
    startStates?.flatMap((state) => partsIn(state, states[seedState]).map(([name]) => name)) ??
    starts.flatMap(filledBy);
  const isNamedByStart = (state: string): boolean =>
    filled.includes(state) && (!!startStates || starts.some((start) => state in sharesGiven(start)));
  const changing = new Set(reactions.flatMap(({ from, to }) => [from, to]));
  for (const { by = [], line, rates } of reactions) {
    const stranger = [...by, ...statesNear({ rates })].find((state) => !changing.has(state) && !isNamedByStart(state));
    if (stranger !== undefined)
      return E.left([
        invalidInput(
          `found the state "${stranger}" ${by.includes(stranger) ? 'after by' : 'in near'}, and expected one of ${[...changing].join(', ')}; if its nodes never change, give their share with \`initial\``,
          line,
        ),
      ]);
  }
  if (isInfectious[SUSCEPTIBLE] && filled.length === 0 && !startStates && !starts.some(({ initial }) => initial))
    warnings.add(
      `every node begins in ${states[SUSCEPTIBLE]}, the first state named; name the susceptible state first, or give \`initial\``,
    );
  const reached = new Set([states[SUSCEPTIBLE], ...filled]);
  for (let round = 1; round < states.length; round++)
    for (const { from, to, by } of reactions)
      if (reached.has(from) && (by?.some((state) => reached.has(state)) ?? true)) reached.add(to);
  const missed = states.slice(0, immunised).filter((state) => !reached.has(state));
  if (missed.length > 0)
    warnings.add(
      `no node can reach the ${missed.length > 1 ? 'states' : 'state'} ${missed.join(', ')} from this start; \`initial\` puts some there`,
    );
  return E.right(null);
}

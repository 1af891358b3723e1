/** Hands the definitions to commander, and turns what comes of a command into an exit code. */
import { Command, CommanderError } from 'commander';
import { VERSION } from '../version.js';
import { type CommandName, COMMANDS } from './definitions.js';
import { EXIT } from './exit-codes.js';
import type { Flags } from './options.js';
import { type Streams, Terminal } from './terminal.js';

/** A command that throws in place of exiting, and leaves it to the caller to print errors. */
const commandNamed = (name: string, { stdout, stderr }: Streams): Command =>
  new Command(name).exitOverride().configureOutput({
    outputError: () => {},
    writeOut: (text) => stdout.write(text),
    writeErr: (text) => stderr.write(text),
  });

/** Only the commands that `words` names get their flags, which keeps the start quick. */
async function createProgram(
  words: readonly string[],
  streams: Streams,
  terminal: Terminal,
  onExit: (code: number) => void,
): Promise<Command> {
  const program = commandNamed('simplicial', streams)
    .description('The Simplicial Contagion Model (Iacopini et al. 2019): exact simulation, theory and verification.')
    .version(VERSION)
    .addHelpText(
      'after',
      `\nExample:\n  simplicial ${COMMANDS.sweep.examples[0]}\n\nEach command has its own --help. Exit codes: 0 success, 1 a check failed, 2 bad input.`,
    );
  for (const name of Object.keys(COMMANDS) as CommandName[]) {
    const { summary, operands, examples } = COMMANDS[name];
    const command = commandNamed(name, streams).description(summary);
    if (words.includes(name)) {
      const { addFlags } = await import('./flags.js');
      addFlags(command, name, terminal);
    }
    const asked = words.findIndex((word) => word === '--help' || word === '-h');
    if (words.includes(name) && (asked >= 0 || words[0] === 'help'))
      (await import('./help.js')).narrowHelp(command, words[asked >= 0 ? asked + 1 : 2]);
    if (operands) command.argument(...operands);
    command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  simplicial ${example}`).join('\n')}`);
    command.action(async () =>
      onExit(await (await import('./actions.js')).actionOf(name)(command.opts<Flags>(), command.args, terminal)),
    );
    program.addCommand(command);
  }
  return program;
}

/** What to type where a file was given as if `--hypergraph`, or the command itself, took one. */
async function remedyForFile({ code }: CommanderError, words: readonly string[]): Promise<string | undefined> {
  const joined = words.find((word) => word.startsWith('--hypergraph='))?.slice('--hypergraph='.length);
  const isExcess = code === 'commander.excessArguments';
  const following = words.find((word, i) => words[i - 1] === '--hypergraph' && !word.startsWith('-'));
  const file = isExcess ? following : code === 'commander.unknownOption' && joined;
  if (file) return `--hypergraph takes no file, but says how to read one; write --complex ${file} --hypergraph`;
  const command = COMMANDS[words[0] as CommandName];
  const readsFiles =
    isExcess &&
    !!command &&
    !command.operands &&
    'complex' in (await import('./commands.js')).tableOf(words[0] as CommandName);
  return readsFiles && !words[1].startsWith('-')
    ? `${words[0]} takes a file after a flag; write --complex ${words[1]}, or --contacts for timed contacts`
    : undefined;
}

async function exitCodeFor(error: unknown, words: readonly string[], terminal: Terminal): Promise<number> {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    const remedy = /Did you mean|Give |Allowed|must be/.test(error.message) ? '' : '; see --help';
    if (error.code !== 'commander.help')
      terminal.say(
        'error',
        (await remedyForFile(error, words)) ?? error.message.replace(/^error: /, '').replace(/\s*\n/g, ' ') + remedy,
      );
    return EXIT.badInput;
  }
  if (!(error instanceof (await import('../model/errors.js')).Failure)) throw error;
  const tags = error.errors.map(({ _tag }) => _tag);
  terminal.say(tags.includes('Interrupted') ? 'note' : 'error', error.message);
  if (tags.includes('Interrupted')) return EXIT.interrupted;
  return tags.includes('WorkerFailure') ? EXIT.workerDied : EXIT.badInput;
}

/** Runs the command line `simplicial WORDS…`, and gives its exit code. */
export async function runCommand(words: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  let code = 0;
  try {
    const program = await createProgram(words, streams, terminal, (found) => (code = found));
    await program.parseAsync(words, { from: 'user' });
    return code;
  } catch (error) {
    terminal.close();
    return await exitCodeFor(error, words, terminal);
  } finally {
    terminal.close();
  }
}

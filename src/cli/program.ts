/** Hands the definitions to commander. */
import { createRequire } from 'node:module';
import { Command, type Option } from 'commander';
import { COMMANDS } from './definitions.js';
import type { Flags } from './flags.js';

export const { version: VERSION } = createRequire(import.meta.url)('simplicial-contagion/package.json') as {
  version: string;
};

/** A command that throws in place of exiting, and leaves it to the caller to print errors. */
export function commandWith(name: string, options: readonly Option[]): Command {
  const command = new Command(name).exitOverride().configureOutput({ outputError: () => {} });
  for (const option of options) command.addOption(option);
  return command;
}

/** Only the commands that `argv` names get their flags, which keeps the start quick. */
export function createProgram(argv: readonly string[], onExit: (code: number) => void): Command {
  const program = commandWith('simplicial', [])
    .description('The Simplicial Contagion Model (Iacopini et al. 2019): exact simulation, theory and verification.')
    .version(VERSION)
    .addHelpText(
      'after',
      `\nExample:\n  simplicial ${COMMANDS.sweep.examples[0]}\n\nEach command has its own --help. Exit codes: 0 success, 1 a check failed, 2 bad input.`,
    );
  for (const [name, { summary, operands, parameters, others, examples, load }] of Object.entries(COMMANDS)) {
    const command = commandWith(name, argv.includes(name) ? [...(parameters?.() ?? []), ...others()] : []).description(
      summary,
    );
    if (operands) command.argument(...operands);
    command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  simplicial ${example}`).join('\n')}`);
    program.addCommand(command.action(async () => onExit(await (await load())(command.opts<Flags>(), command.args))));
  }
  return program;
}

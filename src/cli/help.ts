/** A short first help for a command that has many flags. Each of its topics has the rest. */
import type { Command, Option as Flag } from 'commander';

/** The flags that a newcomer needs, in whichever command has them. */
const FIRST =
  `rsc well-mixed complex contacts temporal lambda lambda-delta beta mu rho0 model reactions t-max engine runs seed
  method over loop vary sizes seeds order engine-command only quick list log-columns table-columns format out plot`.split(
    /\s+/,
  );

/** With no more flags than this, the help has them all. */
const FEW_FLAGS = 25;

/** A topic is called by the last word of its heading, or by this in its place. */
const RENAMED: Readonly<Record<string, string | undefined>> = {
  changes: 'temporal',
  start: 'rates',
  nodes: 'immune',
  file: 'files',
};

function topicOf({ helpGroupHeading = 'options' }: Flag): string {
  const last = String(/(\w+):?$/.exec(helpGroupHeading.toLowerCase())?.[1]);
  return RENAMED[last] ?? last;
}

/** `topic` is the word after --help, if there is one. */
export function narrowHelp(command: Command, topic: string | undefined): void {
  const flags = command.options.filter(({ hidden }) => !hidden);
  const topics = [...new Set(flags.map(topicOf))];
  if (topic === 'all' || flags.length <= FEW_FLAGS) return;
  const isTopic = topics.some((own) => own === topic);
  for (const flag of flags)
    if (isTopic) flag.hideHelp(topicOf(flag) !== topic);
    else flag.helpGroup('The main flags:').hideHelp(!FIRST.includes(flag.name()));
  const list = command
    .createHelp()
    .boxWrap([...topics, 'all'].join(', '), 76)
    .replace(/^/gm, '  ');
  command.addHelpText(
    'after',
    `\nFor the other flags, type simplicial ${command.name()} --help TOPIC, with one of\n${list}`,
  );
}

/** The thread of `serve` that does the work, one request at a time. */
import { parentPort } from 'node:worker_threads';
import { accept } from '../../commands/shared/accept.js';
import { KeptFiles } from '../../commands/shared/kept-files.js';
import { watchInputs } from '../../io/inputs.js';
import { jsonPieces } from '../../io/large-json.js';
import { buffered } from '../../io/output.js';
import { Failure, orThrow, refuse } from '../../model/errors.js';
import type { Progress } from '../../schema/options.js';
import type { Answer, Asked, FollowUp } from './messages.js';
import { type Ask, REQUESTS, Spelt, UNSENT } from './requests.js';

const say = (answer: Answer): void => parentPort?.postMessage(answer);

const files = new KeptFiles();
let stop = new AbortController();
let onReply: (reply: never) => void = () => {};

const ask: Ask = (request) =>
  new Promise((resolve) => {
    onReply = resolve;
    say({ type: 'simulate', request });
  });

/** Unlike the library, it refuses an option that it does not know: a warning would be one line among many. */
function check(command: string, given: Readonly<Record<string, unknown>>): void {
  if (!Object.hasOwn(REQUESTS, command))
    refuse(`there is no command "${command}"; there are ${Object.keys(REQUESTS).join(', ')}`);
  const { options, needs } = REQUESTS[command];
  const known = Object.fromEntries(Object.entries(options).filter(([name]) => !UNSENT.includes(name)));
  orThrow(accept(command, given, known, (message) => refuse(message.replace(/, and ignores \w+/, ''))));
  for (const name of needs) if ((given[name] ?? null) === null) refuse(`${command} needs \`${name}\``);
  for (const [name, value] of Object.entries(given)) {
    if (value === '-') refuse(`\`${name}\` cannot be -, since the standard streams carry the requests; name a file`);
    const needed = known[name]?.unusedWithout;
    if (needed === 'simulator' && value !== null && !given[needed]) refuse(`\`${name}\` needs \`${needed}\``);
  }
}

async function perform({ command, options: given = {}, files: changes = {} }: Asked): Promise<unknown> {
  for (const [name, text] of Object.entries(changes))
    if (text === null) files.delete(name);
    else files.set(name, Buffer.from(text));
  check(command, given);
  const own = {
    files,
    workers: 'all',
    signal: (stop = new AbortController()).signal,
    onProgress: (progress: Progress) => say({ type: 'progress', ...progress }),
    onWarning: (message: string) => say({ type: 'warning', message }),
    onNote: (message: string) => say({ type: 'note', message }),
  };
  const { options, perform: work } = REQUESTS[command];
  const all = [
    ...Object.entries(own).filter(([name]) => name in options),
    ...Object.entries(given).filter(([, value]) => value !== null),
  ];
  return work(Object.fromEntries(all) as Record<string, never>, ask);
}

async function answer(request: Asked): Promise<Answer> {
  try {
    const inputs = watchInputs();
    const result = await perform(request);
    const pieces = [...buffered(result instanceof Spelt ? result.pieces : jsonPieces(result))];
    // A result that was opened may be saved in its own place.
    return { type: 'result', pieces, inputs: request.command === 'load' ? [] : inputs() };
  } catch (error) {
    return error instanceof Failure
      ? { type: 'error', kind: error.errors[0]._tag, message: error.message }
      : { type: 'error', kind: 'Bug', message: String((error as Error).stack ?? error) };
  }
}

parentPort?.on('message', async (message: Asked | FollowUp) => {
  if ('command' in message) say(await answer(message));
  else if (message.type === 'cancel') stop.abort();
  else onReply(message.reply as never);
});

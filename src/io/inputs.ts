/** The files that have been read, so that no output takes the place of one. Every reader passes through here. */
import { platform } from '#platform';
import { refuse } from '../model/errors.js';

/** By its absolute path, the number of the last reading of each file. */
const lastRead = new Map<string, number>();
let readings = 0;

/** The outputs of the command that is under way, each by the option that names it. */
let reserved: Readonly<Record<string, string>> = {};

/** The inputs of each result that this process has made. */
const inputsOfResults = new WeakMap<object, readonly string[]>();

/** Refuses a path that is one of these files, under whatever name. */
export function checkNotAmong(inputs: readonly string[], option: string, path: string): void {
  const file = platform.identityOf(path);
  if (file !== undefined && inputs.some((input) => platform.identityOf(input) === file))
    refuse(`\`${option}\` ${path} would overwrite an input; choose another name`);
}

/** A file is about to be read, or belongs with one that is. */
export function noteInput(path: string): void {
  if (platform.identityOf(path) === undefined) return;
  for (const [option, output] of Object.entries(reserved)) checkNotAmong([path], option, output);
  lastRead.set(platform.absolute(path), ++readings);
}

/** Until the next call, reading any of these files is refused. Inputs are read before the work, so none of that is lost. */
export function reserveOutputs(outputs: typeof reserved): void {
  reserved = outputs;
}

/** Gives a function that lists the files that have been read since this call. */
export function watchInputs(): () => string[] {
  const before = readings;
  return () => [...lastRead].flatMap(([path, reading]) => (reading > before ? path : []));
}

export const rememberInputs = (result: object, inputs: readonly string[]): void =>
  void inputsOfResults.set(result, inputs);

export const inputsOf = (result: object): readonly string[] => inputsOfResults.get(result) ?? [];

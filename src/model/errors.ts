/** The effects in which work may fail, and the bridges between `Either` and code that throws. */
import * as E from 'fp-ts/lib/Either.js';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import { type ContagionError, type Errors, fail, Failure } from '../schema/failure.js';

export { type ContagionError, type Errors, fail, Failure };

/** A value, or everything that is wrong with what was given. */
export type Validated<A> = E.Either<Errors, A>;

/** The same of work that reads a file or waits. Nothing happens until it is called. */
export type Effect<A> = TaskEither<Errors, A>;

export const invalidParameter = (message: string): ContagionError => ({ _tag: 'InvalidParameter', message });

export const invalidInput = (message: string, line?: number): ContagionError => ({
  _tag: 'InvalidInput',
  message: line === undefined ? message : `line ${line}: ${message}`,
  line,
});

/** All the values, or the errors of all that have some, each once. */
export function allOf<A>(parts: readonly Validated<A>[]): Validated<readonly A[]> {
  const errors = parts.flatMap((part) => (E.isLeft(part) ? part.left : []));
  const [first, ...others] = new Map(errors.map((error) => [error.message, error])).values();
  return first ? E.left([first, ...others]) : E.sequenceArray(parts);
}

/** The same of named parts. */
export function together<Parts extends Readonly<Record<string, Validated<unknown>>>>(parts: Parts) {
  type Values = { readonly [Name in keyof Parts]: Parts[Name] extends Validated<infer Value> ? Value : never };
  const named = (values: readonly unknown[]) => Object.keys(parts).map((name, i) => [name, values[i]]);
  return E.map((values: readonly unknown[]) => Object.fromEntries(named(values)) as Values)(
    allOf(Object.values(parts)),
  );
}

/** Each entry is a message if its rule is broken, and false if it holds. */
export function unless<A>(problems: readonly (string | false)[], value: () => A): Validated<A> {
  const [first, ...others] = problems.filter((problem) => problem !== false).map(invalidParameter);
  return first ? E.left([first, ...others]) : E.right(value());
}

export const ensure = (...problems: readonly (string | false)[]): Validated<null> => unless(problems, () => null);

export const refusal = (message: string): Validated<never> => E.left([invalidParameter(message)]);

export const inputFault = (message: string): Validated<never> => E.left([invalidInput(message)]);

/** For the body of a command, whose promise it rejects. */
export function refuse(message: string): never {
  return fail(invalidParameter(message));
}

/** For a parser, whose effect turns it into a `Left`. */
export function badInput(message: string, line?: number): never {
  return fail(invalidInput(message, line));
}

/** The value of an `Either`, for callers who prefer exceptions. */
export function orThrow<A>(result: E.Either<ContagionError | Errors, A>): A {
  if (E.isRight(result)) return result.right;
  throw new Failure(Array.isArray(result.left) ? result.left : [result.left]);
}

/** Carries an effect out, for a public function that gives a promise. */
export const orReject = async <A>(effect: Effect<A>): Promise<A> => orThrow(await effect());

/** Anything but a `Failure` is a bug, and stays an exception. */
function errorsOf(error: unknown): Errors {
  if (error instanceof Failure) return error.errors;
  throw error;
}

/** Turns a `Failure` that is thrown into a `Left`. */
export function attempt<A>(action: () => A): Validated<A> {
  try {
    return E.right(action());
  } catch (error) {
    return E.left(errorsOf(error));
  }
}

/** The same of a promise. */
export const attemptTask =
  <A>(action: () => Promise<A>): Effect<A> =>
  () =>
    action().then(E.right, (error) => E.left(errorsOf(error)));

/** How a reader of lines fails: with the word that it found, and what it expected there. */
export type Complaint = (found: string | undefined, expected: string) => never;

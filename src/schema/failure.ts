/** Every way to fail, as a tagged union, and the exception that carries some. */
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js';

/** What can go wrong in making a complex. */
export type StructureError =
  | { readonly _tag: 'InvalidStructure'; readonly message: string }
  | { readonly _tag: 'TooLarge'; readonly message: string };

/** In a message, a name in backticks is the option to change. */
export type ContagionError =
  | StructureError
  | { readonly _tag: 'InvalidParameter'; readonly message: string }
  | { readonly _tag: 'InvalidInput'; readonly message: string; readonly line?: number }
  | { readonly _tag: 'IoFailure'; readonly message: string }
  | { readonly _tag: 'WorkerFailure'; readonly message: string }
  | { readonly _tag: 'Interrupted'; readonly message: string };

export type Errors = NonEmptyArray<ContagionError>;

/** What `orThrow` throws. */
export class Failure extends Error {
  override readonly name = 'Failure';

  constructor(readonly errors: Errors) {
    super(errors.map((error) => error.message).join('; '));
  }
}

export function fail(error: ContagionError): never {
  throw new Failure([error]);
}

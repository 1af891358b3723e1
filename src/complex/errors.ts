/** What can go wrong in making a complex. In a message, a name in backticks is the option to change. */
export type StructureError =
  | { readonly _tag: 'InvalidStructure'; readonly message: string }
  | { readonly _tag: 'TooLarge'; readonly message: string };

export const invalidStructure = (message: string): StructureError => ({ _tag: 'InvalidStructure', message });

export const tooLarge = (message: string): StructureError => ({ _tag: 'TooLarge', message });

/** A count as people read it in a message. */
export const spelled = (count: number): string =>
  count < 1e9 ? Math.round(count).toLocaleString('en-US') : count.toExponential(1);

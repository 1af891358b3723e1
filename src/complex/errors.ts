import type { StructureError } from '../schema/failure.js';

export type { StructureError };

export const invalidStructure = (message: string): StructureError => ({ _tag: 'InvalidStructure', message });

export const tooLarge = (message: string): StructureError => ({ _tag: 'TooLarge', message });

/** A count as people read it in a message. */
export const spelled = (count: number): string =>
  count < 1e9 ? Math.round(count).toLocaleString('en-US') : count.toExponential(1);

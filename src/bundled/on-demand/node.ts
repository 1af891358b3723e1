/** Under Node, `#mathjs` is this. It reads each part of mathjs when that is first needed, which most commands never do. */
import { createRequire } from 'node:module';
import type * as Whole from './whole.js';

const require = createRequire(import.meta.url);

export const arithmetic = (): ReturnType<typeof Whole.arithmetic> => require('../arithmetic.cjs');
export const eigs = (): ReturnType<typeof Whole.eigs> => require('../eigs.cjs');

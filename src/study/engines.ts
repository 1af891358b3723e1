import { discrete, discretePaths } from '../discrete/discrete.js';
import { gillespie, gillespiePaths } from '../gillespie/gillespie.js';
import { nextReaction } from '../gillespie/next-reaction.js';
import type { Engine } from '../engine/engine.js';

export type EngineName = 'gillespie' | 'next-reaction' | 'discrete';

export const engines: Readonly<Record<EngineName, Engine>> = { gillespie, 'next-reaction': nextReaction, discrete };

/** The engines held to each method that they would otherwise choose by themselves. For verification; the list may change. */
export const enginePaths: readonly Engine[] = [...gillespiePaths, ...discretePaths];

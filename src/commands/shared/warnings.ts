/** What a command has to say beside its result, and who hears it. */

import { warnOnce } from './accept.js';
import type { Control } from './options.js';

export class Warnings {
  private readonly said: string[] = [];

  constructor(private readonly listeners: Pick<Control, 'onWarning' | 'onNote'>) {}

  /** Those that belong to the result. */
  get all(): readonly string[] {
    return [...this.said];
  }

  add(message: string): void {
    if (this.said.includes(message)) return;
    this.said.push(message);
    this.caution(message);
  }

  /** Says of those options that were given that they have no effect, and why. */
  ofUnused<Given extends object>(options: Given, names: readonly (keyof Given & string)[], reason: string): void {
    const given = names.filter((name) => options[name] !== undefined && options[name] !== false);
    const verb = given.length > 1 ? 'have' : 'has';
    if (given.length > 0) this.add(`${given.map((name) => `\`${name}\``).join(' and ')} ${verb} no effect ${reason}`);
  }

  /** A warning about this call, and not about its result. */
  caution(message: string): void {
    (this.listeners.onWarning ?? warnOnce)(message);
  }

  /** What is merely of interest. */
  note(message: string): void {
    this.listeners.onNote?.(message);
  }

  /** Those that only the result could show are in its fields, and go to nobody unasked. */
  passOn(ofResult: readonly string[]): void {
    for (const message of ofResult) if (!this.said.includes(message)) this.listeners.onWarning?.(message);
  }
}

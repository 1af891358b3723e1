/** The explorer, which the build has made into one page. This needs Node. */
import { readFileSync } from 'node:fs';
import { writeAtomically } from '../../io/output.js';
import { fail, invalidParameter } from '../../model/errors.js';
import { CONTROL } from '../shared/accept.js';
import { Context } from '../shared/context.js';
import * as is from '../../schema/kinds.js';
import type { Control } from '../shared/options.js';

export interface ExploreOptions extends Control {
  /** The path of the page. Default `explorer.html`. */
  readonly out?: string;
}

/** Writes the explorer: one offline page that runs the model in a browser. */
export async function explore(given: ExploreOptions = {}): Promise<{ path: string }> {
  const [{ out = 'explorer.html' }] = Context.open<ExploreOptions>('explore', given, { out: is.path, ...CONTROL });
  if (!/\.html?$/i.test(out))
    fail(invalidParameter(`the explorer is a web page; end \`out\` ${out} with .html, so that a browser opens it`));
  writeAtomically(out, [readFileSync(new URL('../../../explorer.html', import.meta.url), 'utf8')]);
  return { path: out };
}

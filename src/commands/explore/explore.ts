/** The explorer, which the build has made into one page. This needs Node. */
import { readFileSync } from 'node:fs';
import { writeAtomically } from '../../io/output.js';
import { refuse } from '../../model/errors.js';
import { Context } from '../shared/context.js';
import { EXPLORE_OPTIONS, type ExploreOptions } from './options.js';

/** Writes the explorer: one offline page that runs the model in a browser. */
export async function explore(given: ExploreOptions = {}): Promise<{ path: string }> {
  const [{ out = EXPLORE_OPTIONS.out.default }] = Context.open('explore', given, EXPLORE_OPTIONS);
  if (!/\.html?$/i.test(out))
    refuse(`the explorer is a web page; end \`out\` ${out} with .html, so that a browser opens it`);
  writeAtomically(out, [readFileSync(new URL('../../../explorer.html', import.meta.url), 'utf8')]);
  return { path: out };
}

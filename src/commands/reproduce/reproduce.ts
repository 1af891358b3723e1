/** The paper's figures, from fresh runs. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { csvLine } from '../../io/csv.js';
import { checkWritable, writeAtomically } from '../../io/output.js';
import { whileDoing } from '../../io/system-errors.js';
import { orReject, refuse } from '../../model/errors.js';
import { drawSeed } from '../../numerics/random/stream.js';
import { dataOf, type Figure } from '../../report/plot/figure.js';
import { render } from '../../report/plot/render.js';
import { toCsv, toText } from '../../report/sheet.js';
import { VERSION } from '../../version.js';
import { resolve } from '../resolve/resolve.js';
import { Context } from '../shared/context.js';
import { estimatesOf, measure } from '../shared/measure.js';
import { SWEEPING } from '../sweep/sweep.js';
import { build, contactCurves, contactDegrees, DATA_SETS, pathOf, tableOne } from './contact-figures.js';
import { REPRODUCE_OPTIONS, type ReproduceOptions } from './options.js';
import { criticalMass, finiteSize, hysteresis, randomDegrees } from './random-figures.js';
import type { Lab } from './settings.js';
import { phaseCurves, phaseDiagram, thirdOrder } from './theory-figures.js';

export interface ReproduceResult {
  /** The seed from which all was drawn. */
  readonly seed: number;
  /** The files that were written. */
  readonly figures: readonly { readonly path: string; readonly title: string }[];
  /** Table 1, with its text as for a terminal. Null without `data`. */
  readonly table: { readonly path: string; readonly text: string } | null;
  /** What was assumed or left out. */
  readonly warnings: readonly string[];
}

async function dataSetsIn(folder: string, seed: number, context: Context) {
  const missing = DATA_SETS.filter((set) => !pathOf(set, folder)).map(
    ({ files, context }) => `${files.slice(0, 2).join(' or ')} (${context})`,
  );
  const message = `\`data\` ${folder} lacks ${missing.join(', ')}; download from sociopatterns.org/datasets`;
  if (missing.length === DATA_SETS.length) refuse(message);
  if (missing.length > 0) context.warnings.add(`${message}. The figures are drawn from the others`);
  const sets = [];
  for (const set of DATA_SETS) {
    const path = pathOf(set, folder);
    context.meter.report(0, 'reading');
    context.meter.checkSignal();
    if (path) sets.push(await build(set, path, seed));
  }
  return sets;
}

export async function reproduce(given: ReproduceOptions = {}): Promise<ReproduceResult> {
  const [options, context] = Context.open('reproduce', given, REPRODUCE_OPTIONS);
  const {
    out: folder = REPRODUCE_OPTIONS.out.default,
    format = REPRODUCE_OPTIONS.format.default,
    quick = false,
    seed = drawSeed(),
  } = options;
  const sets = options.data === undefined ? [] : await dataSetsIn(options.data, seed, context);
  whileDoing(`make the folder ${folder}`, () => mkdirSync(folder, { recursive: true }));
  checkWritable(join(folder, 'fig3a.csv'));
  // The sweeps below, each by its nodes: Fig. 3a and 3b, the four sizes, and the data sets with and without augmentation.
  const parts = context.split([
    2000,
    20,
    500,
    1000,
    2000,
    4000,
    ...sets.map(({ augmented }) => augmented.nodes),
    ...sets.map(({ plain }) => plain.nodes),
  ]);
  const lab: Lab = {
    quick,
    seed,
    style: options,
    // The paper draws the mean field of continuous time beside its discrete runs.
    async sweep(study) {
      const part = parts.shift() ?? context;
      const { experiment } = await orReject(resolve(SWEEPING, study, part.silent()));
      return estimatesOf(await measure(experiment, part)).map((point) => ({ ...point, meanFieldDegrees: undefined }));
    },
  };

  const figures: { path: string; title: string }[] = [];
  async function save(name: string, figure: Figure): Promise<void> {
    const path = join(folder, `${name}.${format}`);
    const parameters = { command: 'reproduce', version: VERSION, quick, seed };
    writeAtomically(join(folder, `${name}.csv`), dataOf(figure).map(csvLine));
    writeAtomically(path, await render(figure, format, options, parameters, { ...parameters, figure }));
    figures.push({ path, title: figure.title });
  }

  await save('fig3a', await hysteresis(lab));
  await save('fig3b', await criticalMass(lab));
  await save('fig4a', phaseCurves());
  await save('fig4b', phaseDiagram());
  await save('degrees-random', randomDegrees(lab));
  const [bySize, byStart] = await finiteSize(lab);
  await save('size-hysteresis', bySize);
  await save('size-by-start', byStart);
  await save('order-3', thirdOrder());
  if (sets.length === 0) return context.finish({ seed, figures, table: null, warnings: context.warnings.all });

  await save('fig2', await contactCurves(lab, sets, 'augmented'));
  await save('unaugmented', await contactCurves(lab, sets, 'plain'));
  await save('degrees-contacts', contactDegrees(sets));
  const [path, sheet] = [join(folder, 'table1.csv'), tableOne(sets)];
  const view = { blocks: [sheet], csv: sheet };
  writeAtomically(path, toCsv(view));
  return context.finish({
    seed,
    figures,
    table: { path, text: [...toText(view)].join('') },
    warnings: context.warnings.all,
  });
}

/** What the name of an output says of its format. */
import { refuse } from '../../model/errors.js';
import type { FigureFormat } from '../../report/plot/render.js';
import type { TextFormat } from '../../report/sheet.js';
import { type COMPLEX_FORMATS, FIGURE_FORMATS } from '../../schema/names.js';

const endingOf = (path = ''): string => /\.(\w+)(\.gz)?$/.exec(path)?.[1].toLowerCase() ?? '';

/** With `option`, a name that is no figure's is refused as that option's fault. */
export function figureFormatOf(path: string, option?: string): FigureFormat | undefined {
  const format = FIGURE_FORMATS.find((name) => path.toLowerCase().endsWith(`.${name}`));
  if (format || !option) return format;
  return refuse(`\`${option}\` takes the format from the file name; end ${path} with .svg, .pdf, .png or .html`);
}

/** No program would open our text under these names. */
const FOREIGN =
  /^(xls[xm]?|ods|docx?|pdf|eps|png|svg|html?|jpe?g|gif|tiff?|webp|parquet|feather|np[yz]|pkl|pickle|h5|hdf5?|nc|mat|rds|rdata|db|sqlite|zip|bz2|xz|zst|graphml|gexf|gml|mtx|hgr)$/;
/** These promise a form of text that may pass for ours. */
const KINDRED = /^(tsv|xml|ya?ml|toml|tex|md|jsonl|ndjson|json|csv|net)$/;

/**
 * The format of an output: the one that is named, else that of its ending, else `usual`. A name that promises another
 * format is refused if that promise cannot be kept by chance, and otherwise gets a warning.
 */
function formatFor<Format extends string>(
  { out, format }: { readonly out?: string; readonly format?: Format },
  byEnding: Readonly<Record<string, Format>>,
  usual: Format,
  warn: (message: string) => void,
): Format {
  const ending = endingOf(out);
  if (Object.hasOwn(byEnding, ending)) return format ?? byEnding[ending];
  const known = Object.keys(byEnding)
    .map((name) => `.${name}`)
    .join(', ');
  if (FOREIGN.test(ending) && !format)
    refuse(`\`out\` ${out} names a format that is not written here; end it with ${known} or .txt`);
  if (FOREIGN.test(ending) || KINDRED.test(ending))
    warn(`\`out\` ${out} is written in the format ${format ?? usual}, whatever its ending; ${known} have their own`);
  return format ?? usual;
}

export const textFormatFor = (
  options: { out?: string; format?: TextFormat },
  product: string,
  warn: (message: string) => void,
  usual: TextFormat = 'table',
): TextFormat =>
  product === 'shard'
    ? formatFor(options, { json: 'json' }, 'json', warn)
    : formatFor(
        options,
        { json: 'json', csv: 'csv', ...(product.includes('report') && { xml: 'junit' as const }) },
        usual,
        warn,
      );

export type ComplexFormat = (typeof COMPLEX_FORMATS)[number];

export const complexFormatFor = (
  options: { out?: string; format?: ComplexFormat },
  warn: (message: string) => void,
): ComplexFormat => formatFor(options, { json: 'hif', hif: 'hif', csv: 'csv', facets: 'facets' }, 'list', warn);

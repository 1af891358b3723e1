/** Text in a figure: its width, its lines, and the paper's subscripts. */
import { FONTS } from './figure.js';
import { escapeMarkup } from './markup.js';

/** A piece of SVG whose top left corner is the origin. */
export interface Block {
  readonly markup: string;
  readonly height: number;
}

const emsOf = (letter: string): number =>
  /[ .,:;'|!ijl]/.test(letter)
    ? 0.32
    : /[frt()⟨⟩/\-₀-₎]/.test(letter)
      ? 0.41
      : /[mwMW=%±—\u2e80-\uffff]/.test(letter)
        ? 0.95
        : 0.64;

/** About as DejaVu Sans has it, which is wider than the fonts that stand in for it. */
export const widthOf = (text: string, fontSize: number): number =>
  [...text].reduce((sum, letter) => sum + emsOf(letter) * fontSize, 0);

/** Breaks between words, but not within `λ = 1`. A word that is too long for a line is cut. */
export function wrapped(text: string, fontSize: number, width: number): string[] {
  const longest = new RegExp(`.{1,${Math.max(4, Math.floor(width / fontSize / 0.7))}}`, 'gsu');
  const words = text
    .split(/(?<!=) (?!=)/)
    .flatMap((word) => (widthOf(word, fontSize) > width && word.match(longest)) || word);
  return words.reduce<string[]>((lines, word) => {
    const longer = `${lines.at(-1)} ${word}`;
    return lines.length > 0 && widthOf(longer, fontSize) <= width ? lines.with(-1, longer) : [...lines, word];
  }, []);
}

export const textAt = (x: number, y: number, text: string, fontSize: number, colour: string): string =>
  `<text x="${x}" y="${y}" font-family="${FONTS}" font-size="${fontSize}px" fill="${colour}">${escapeMarkup(text)}</text>`;

export function paragraphs(texts: readonly string[], fontSize: number, colour: string, width: number): Block {
  const lines = texts.flatMap((text) => wrapped(text, fontSize, width));
  const pitch = Math.round(1.3 * fontSize);
  return {
    markup: lines.map((line, i) => textAt(0, fontSize + i * pitch, line, fontSize, colour)).join(''),
    height: lines.length * pitch,
  };
}

/** Unicode has subscripts for digits, but none for these. */
const SUBSCRIPT = /((?<=[λβks])Δ|(?<=[λβ])D?c\b)(.*?)(?=(?<=[λβks])Δ|(?<=[λβ])D?c\b|$)/gs;

/** By `dy`, since not every viewer knows `baseline-shift`. */
export const withSubscripts = (svg: string): string =>
  svg.replace(/<text [^>]*?font-size="([\d.]+)px".*?<\/text>/gs, (element, size: string) => {
    const [drop, small] = [0.25, 0.75].map((share) => share * Number(size));
    const lowered = (_: string, subscript: string, rest: string): string =>
      `<tspan dy="${drop}" font-size="${small}px">${subscript}</tspan><tspan dy="${-drop}">${rest || '\u200b'}</tspan>`;
    return element.replace(/(?<=>)[^<]+/g, (text) => text.replace(SUBSCRIPT, lowered));
  });

/** XML as a stream of elements. saxes does the parsing, and expands no entity that a document defines. */
import { badInput } from '../../model/errors.js';

export interface Element {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: Element | undefined;
  readonly line: number;
  /** Complete when the element closes. */
  text: string;
  /** What its children have found out about it. */
  readonly data: Map<string, string>;
}

export interface Visitor {
  open(element: Element): void;
  close(element: Element): void;
}

/** The name of the root element, if the text is XML. */
export const rootOf = (opening: string): string | undefined =>
  opening.startsWith('<')
    ? /<(?:\w+:)?([a-z]\w*)[\s/>]/i.exec(opening.replace(/<!--.*?(-->|$)/gs, ''))?.[1].toLowerCase()
    : undefined;

export const needed = ({ name, attributes, line }: Element, attribute: string): string =>
  attributes[attribute] ?? badInput(`this <${name}> has no ${attribute}; mend it`, line);

export async function visitXml(text: string, visitor: Visitor): Promise<void> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  let current: Element | undefined;
  const addText = (piece: string): void => {
    if (current && (current.text !== '' || piece.trim() !== '')) current.text += piece;
  };
  parser.on('error', ({ message }) =>
    badInput(`not valid XML (${message.replace(/^\d+:\d+: |\.$/g, '')}); mend it or export it again`, parser.line),
  );
  parser.on('opentag', ({ name, attributes }) => {
    current = {
      name: name.replace(/.*:/, ''),
      attributes,
      parent: current,
      line: parser.line,
      text: '',
      data: new Map(),
    };
    visitor.open(current);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    if (current) visitor.close(current);
    current = current?.parent;
  });
  parser.write(text.trimStart()).close();
}

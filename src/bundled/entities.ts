/** Character references, with which GML and Pajek write what is not ASCII. */
import { decodeHTMLStrict } from 'entities/decode';

export const unescaped: (text: string) => string = decodeHTMLStrict;

// Copies the help of each option and field from its table into the declaration files, where editors and the reference find it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const load = (path) => import(pathToFileURL(resolve('dist/src', path)));

export async function describeTables() {
  const { defaultInWords } = await load('schema/option.js');
  const commentOn = (entry) => {
    const usual = defaultInWords(entry);
    return `/** ${entry.help}${usual ? ` Default: ${usual}.` : ''} */\n`;
  };
  const isTable = (path) => /^(schema|commands.\w+.options)\b.*\.d\.ts$/.test(path);
  for (const path of readdirSync('dist/src', { recursive: true }).filter(isTable)) {
    const tables = await load(path.replace(/d\.ts$/, 'js'));
    let text = readFileSync(`dist/src/${path}`, 'utf8');
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
    const fields = file.statements
      .flatMap((statement) => statement.declarationList?.declarations ?? [])
      .flatMap(({ name, type }) =>
        (type?.members ?? []).map((member) => [member, tables[name.text]?.[member.name?.text]]),
      );
    for (const [member, entry] of fields.reverse())
      if (entry?.help)
        text = text.slice(0, member.getStart(file)) + commentOn(entry) + text.slice(member.getStart(file));
    writeFileSync(`dist/src/${path}`, text);
  }
}

/** The library's options as the command's flags, and back. */
const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** A message of the library names an option in backticks, and the command names its flag. */
export const withFlags = (message: string): string =>
  message.replace(/`(\w+)`/g, (_, option: string) => flagOf(option));

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.split("'").join("'\\''")}'`);

export const commandLine = (command: string, options: object): string =>
  Object.entries(options).reduce((line, [option, value]) => {
    if (value === undefined || value instanceof Map) return line;
    if (typeof value === 'boolean') return `${line} ${value ? flagOf(option) : `--no-${flagOf(option).slice(2)}`}`;
    return `${line} ${flagOf(option)}${String(value).startsWith('-') ? '=' : ' '}${quoted(String(value))}`;
  }, `simplicial ${command}`);

const LISTS = ['columns', 'nobody'];

/** From flags as they are typed. The library judges the names and the values. */
export function optionsIn(text: string): Record<string, unknown> {
  const [before, ...flags] = ` ${text}`.split(/\s+--/);
  if (before.trim() !== '') throw new Error(`a flag begins with two dashes, unlike ${before.trim()}`);
  return Object.fromEntries(
    flags.map((flag) => {
      const [, no, name = '', value] = /^(no-)?([^\s=]*)[\s=]*(.*?)\s*$/s.exec(flag) ?? [];
      const option = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
      const bare = value.replace(/^(['"])(.*)\1$/s, '$2');
      return [option, value === '' ? !no : LISTS.includes(option) ? bare.split(',') : bare];
    }),
  );
}

// The built package as the TypeScript compiler sees it.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

/** The entry points of the package in the folder `root`, each with its exports. */
export function packageAt(root) {
  const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const files = Object.entries(exports)
    .filter(([, file]) => file.endsWith('.js'))
    .map(([path, file]) => [join(name, path), resolve(root, file.replace(/js$/, 'd.ts'))]);
  const program = ts.createProgram(
    files.map(([, file]) => file),
    {
      strict: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
    },
  );
  const checker = program.getTypeChecker();
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return {
    checker,
    original,
    isOurs: (symbol) => !!symbol?.declarations?.[0].getSourceFile().fileName.startsWith(resolve(root, 'dist')),
    entries: files.map(([path, file]) => ({
      path,
      exported: checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
        .map((symbol) => ({ name: symbol.name, symbol: original(symbol) })),
    })),
  };
}

export const isValue = ({ flags }) => (flags & ts.SymbolFlags.Value) !== 0;

/** Values to pass on. What is inside them is no part of the API. */
export const OPAQUE = ['Engine', 'Executor', 'Outline', 'UnitRecord', 'Timeline'];

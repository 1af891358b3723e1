import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const project = (name, include, exclude = []) => ({ extends: true, test: { name, include, exclude } });

export default defineConfig({
  resolve: {
    alias: [
      { find: /^#node\/(.*)\.js$/, replacement: join(import.meta.dirname, 'src/$1.ts') },
      { find: '#platform', replacement: join(import.meta.dirname, 'src/io/platform/node.ts') },
      // The bundles load in a tenth of the time that their libraries take.
      { find: /^.*\/bundled\/(\w+\.js)$/, replacement: join(import.meta.dirname, 'dist/src/bundled/$1') },
    ],
  },
  test: {
    projects: [project('quick', ['test/*/*.test.ts'], ['test/long/**']), project('long', ['test/long/*.test.ts'])],
    server: { deps: { external: [/\/dist\/(src|verification)\//] } },
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    // A worker keeps its modules from file to file, which saves loading the library forty times.
    isolate: false,
  },
});

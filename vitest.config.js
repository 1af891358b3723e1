import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const project = (name, include, exclude = []) => ({
  extends: true,
  test: { name, include, exclude, provide: { isLong: name === 'long' } },
});

const LONG = ['test/long/*.test.ts', 'test/*/*.long.test.ts'];
/** These draw a few cases in the quick tests, and many in the long ones. */
const BOTH = ['test/engine/samplers.test.ts'];

export default defineConfig({
  resolve: {
    // The tests run the build, as Node loads it. Transformed by vitest, the inner loops would be several times as slow.
    alias: [{ find: /^(?:\.\.\/)+((?:src|verification)\/.*\.js)$/, replacement: join(import.meta.dirname, 'dist/$1') }],
  },
  test: {
    projects: [project('quick', ['test/*/*.test.ts'], LONG), project('long', [...LONG, ...BOTH])],
    // The lock is transformed all the same, since its test stands in for node:fs.
    server: { deps: { external: [/\/dist\/(?!src\/study\/store\/lock)/] } },
    chaiConfig: { truncateThreshold: 400 },
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
});

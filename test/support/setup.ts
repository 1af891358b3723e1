import fc from 'fast-check';

fc.configureGlobal({ seed: 20190606, numRuns: 100 });

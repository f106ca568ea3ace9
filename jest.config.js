// A test's name says which suite it is in, as `*.data.test.ts` does; the rest is the main one.
const suite = process.env.HYDRA_TEST_SUITE ?? 'main';

/** @type {import('jest').Config} */
module.exports = {
  modulePathIgnorePatterns: ['<rootDir>/(dist|\\.angular|\\.cache)/'],
  testMatch: [suite === 'main' ? '**/*.test.ts' : `**/*.${suite}.test.ts`],
  testPathIgnorePatterns: suite === 'main' ? ['\\.(data|package|screenshots)\\.test\\.ts$'] : [],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  moduleNameMapper: {
    '^@proto/(.*)$': '<rootDir>/proto/generated/hydra/$1',
    '^@libs/(.*)$': '<rootDir>/libs/$1',
  },
  setupFiles: ['<rootDir>/tests/support/seed.ts'],
  testTimeout: 180_000,
  testSequencer: '<rootDir>/infra/test/sequencer.js',
  // Many tests start servers and a browser of their own. Those of the main suite also wait for them a lot.
  maxWorkers: suite === 'main' ? 3 : 2,
  workerIdleMemoryLimit: '1500MB',
};

module.exports = {
  rootDir: '../..',
  roots: ['<rootDir>/__tests__/toolchains'],
  testMatch: ['<rootDir>/__tests__/toolchains/*.test.ts'],
  globalSetup: '<rootDir>/__tests__/toolchains/support/pack.js',
  globalTeardown: '<rootDir>/__tests__/toolchains/support/clean.js',
  transform: { '\\.ts$': 'babel-jest' },
  // The work is done by child processes, so two workers suit even two cores.
  maxWorkers: 2,
  // A first test may wait for an install.
  testTimeout: 600_000,
};

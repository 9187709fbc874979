const project = (displayName, testMatch, uncompiled) => ({
  displayName,
  testMatch,
  // A cached expansion would outlive a change to the compiler, and still pass. Projects do not inherit this.
  cache: false,
  testPathIgnorePatterns: ['/node_modules/', '<rootDir>/__tests__/(integration|toolchains)/'],
  modulePathIgnorePatterns: ['<rootDir>/examples/.*/node_modules/', '<rootDir>/__tests__/integration/dist/'],
  // Reading a global in Jest's sandbox is slow enough to dominate the tests of large data.
  sandboxInjectedGlobals: ['Array', 'Math', 'Number', 'Object', 'Symbol'],
  globals: { IS_COMPILED: !uncompiled },
  transform: { '\\.ts$': ['babel-jest', { caller: { uncompiled } }] },
});

// The tests import the built package by its name, as a user does.
module.exports = {
  // The default leaves one core idle, which on two cores is half of them.
  maxWorkers: '100%',
  testTimeout: 30_000,
  projects: [
    project('compiled', ['<rootDir>/__tests__/**/*.test.ts', '!**/heap.test.ts'], false),
    project('heap', ['<rootDir>/__tests__/heap.test.ts'], false),
    project('uncompiled', ['<rootDir>/__tests__/behaviour/**/*.test.ts'], true),
    {
      ...project('portable', ['<rootDir>/__tests__/{behaviour,law}/**/*.test.ts', '!**/uses.test.ts'], false),
      // The other side of the runtime's seam, as the `browser` field chooses it.
      moduleNameMapper: { '^\\./bundle\\.js$': './bundle.browser.js' },
    },
  ],
};

const { projects, ...shared } = require('../../jest.config.js');

const FILES = process.env.SOAK_SECONDS
  ? { compiled: 'soak.ts' }
  : { compiled: '*.test.ts', uncompiled: '{copies,orms}.test.ts' };

module.exports = {
  ...shared,
  testTimeout: 120_000,
  projects: projects
    .filter(({ displayName }) => displayName in FILES)
    .map((project) => ({
      ...project,
      rootDir: `${__dirname}/../..`,
      roots: [__dirname],
      testMatch: [`${__dirname}/${FILES[project.displayName]}`],
      testPathIgnorePatterns: [],
      // Drizzle and better-sqlite3 come from the example, so that the addon is built once.
      modulePaths: ['<rootDir>/examples/api/node_modules'],
    })),
};

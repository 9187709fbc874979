const { rmSync } = require('node:fs');

module.exports = () => {
  const { TOOLCHAINS_DIR, TOOLCHAINS_RUN, TOOLCHAINS_WORK } = process.env;
  rmSync(TOOLCHAINS_DIR ? TOOLCHAINS_RUN : TOOLCHAINS_WORK, { recursive: true, force: true });
};

// Packs the package into a folder outside the checkout, where nothing of ours can be resolved by accident.
const { execFileSync } = require('node:child_process');
const { mkdirSync, mkdtempSync, realpathSync, renameSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { name, version } = require('../../../package.json');

module.exports = ({ rootDir }) => {
  const work = process.env.TOOLCHAINS_DIR ?? mkdtempSync(join(tmpdir(), 'impl-dto-'));
  mkdirSync(work, { recursive: true });
  process.env.TOOLCHAINS_WORK = realpathSync(work);
  const run = (process.env.TOOLCHAINS_RUN = mkdtempSync(join(process.env.TOOLCHAINS_WORK, 'run-')));
  execFileSync('npm', ['pack', '--pack-destination', run], { cwd: rootDir, stdio: 'pipe' });
  renameSync(join(run, `${name}-${version}.tgz`), join(run, 'package.tgz'));
};

// Real source files, each with a declaration added: nothing else in them may change.
// SOURCES_COUNT=Infinity tries every file, which takes some minutes.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hostOf, projectIn } from './support/hosts';

const COUNT = Number(process.env.SOURCES_COUNT ?? 3000);
const LARGEST = 30_000;
const UNCERTAIN = ['optional', 'devOptional', 'extraneous', 'hasInstallScript'];
const ROOT = join(__dirname, '../..');

/** The packages of a lock that every machine installs, and that hold only what their tarballs do. */
function packagesOf(lock) {
  return Object.entries(JSON.parse(readFileSync(lock, 'utf8')).packages)
    .filter(([name]) => name.startsWith('node_modules/') && !name.endsWith('/impl_dto.macro'))
    .filter(([, entry]) => !UNCERTAIN.some((flag) => entry[flag]))
    .map(([name]) => name);
}

/** A package's scripts that are written by hand more often than not. One nested in it has its own entry in the lock. */
function scriptsIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.([cm]?[jt]s|[jt]sx)$/.test(name) && !/\.d\.[cm]?ts$|node_modules/.test(name))
    .sort()
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile() && statSync(file).size < LARGEST)
    .filter((file) => !readFileSync(file, 'utf8').includes('impl_dto'));
}

function evenly(list, count) {
  const share = Math.min(count / list.length, 1);
  return list.filter((_, index) => Math.floor((index + 1) * share) > Math.floor(index * share));
}

test(
  'files of the development dependencies come through the plugins unchanged',
  async () => {
    const installs = [
      [ROOT, join(ROOT, 'package-lock.json')],
      [(await hostOf('nest')).folder, join(__dirname, 'hosts/nest/package-lock.json')],
    ];
    const all = installs.flatMap(([folder, lock]) =>
      packagesOf(lock).flatMap((name) => scriptsIn(join(folder, name))),
    );
    const isPlain = (file) => /\.[cm]?js$/.test(file);
    const files = [all.filter((file) => !isPlain(file)), all.filter(isPlain)].flatMap((kind) =>
      evenly(kind, COUNT / 2),
    );
    const project = (await projectIn('tools'))
      .copy(join(__dirname, 'scripts'))
      .write({ 'files.json': files });
    const { unchanged, failures } = JSON.parse(await project.node('sources.cjs'));
    expect(failures).toEqual([]);
    // The rest are no valid scripts.
    expect(unchanged).toBeGreaterThan(0.9 * Math.min(files.length, COUNT));
    expect(files.length).toBeGreaterThan(Math.min(COUNT, 3000) / 2);
  },
  COUNT > 3000 ? 3_600_000 : undefined,
);

// Real source files, each with a declaration added: nothing else in them may change.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hostOf, projectIn } from './support/hosts';

const COUNT = Number(process.env.SOURCES_COUNT ?? 3000);
const LARGEST = 30_000;

/** The scripts that are written by hand more often than not, evenly from those of each kind. */
function sampleOf(folders) {
  const files = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => /\.([cm]?[jt]s|[jt]sx)$/.test(file) && !/\.d\.[cm]?ts$/.test(file))
    .filter((file) => statSync(file).isFile() && statSync(file).size < LARGEST)
    .filter((file) => !readFileSync(file, 'utf8').includes('impl_dto'))
    // Nest's templates are named as scripts, and are not.
    .filter((file) => !file.includes('/schematics/'))
    .sort();
  const typed = files.filter((file) => !/\.[cm]?js$/.test(file));
  const plain = files.filter((file) => /\.[cm]?js$/.test(file));
  const evenly = (list, count) =>
    list.filter(
      (_, index) =>
        Math.floor((index * count) / list.length) !== Math.floor(((index - 1) * count) / list.length),
    );
  const first = evenly(typed, COUNT / 2);
  return [...first, ...evenly(plain, COUNT - first.length)];
}

test(`${COUNT} files of the development dependencies come through the plugins unchanged`, async () => {
  const files = sampleOf([join(__dirname, '../../node_modules'), (await hostOf('nest')).modules]);
  const project = (await projectIn('tools')).copy(join(__dirname, 'scripts')).write({ 'files.json': files });
  expect(JSON.parse(await project.node('sources.cjs'))).toEqual({ unchanged: COUNT, failures: [] });
});

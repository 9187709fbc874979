// Several lock files hold a copy of the package's own manifest. npm trusts that copy, so a stale one hides a change.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/build';

const read = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
const needsOf = ({ dependencies, peerDependencies }) => ({ dependencies, peerDependencies });

const manifest = read('package.json');
const copies = execFileSync('git', ['ls-files', '*package-lock.json'], { cwd: ROOT, encoding: 'utf8' })
  .trim()
  .split('\n')
  .flatMap((path) =>
    Object.entries(read(path).packages)
      .filter(([folder, { name, link }]) => !link && (name ?? folder).endsWith(manifest.name))
      .map(([, copy]) => [path, copy]),
  );

test.each(copies)("%s has the package's dependencies", (_path, copy) => {
  expect(needsOf(copy)).toEqual(needsOf(manifest));
});

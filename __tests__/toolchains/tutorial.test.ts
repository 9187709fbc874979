// docs/tutorial.md, from its first command to its last. Only the install is replaced, by a locked one.
import { dirname } from 'node:path';
import { blocksOf, testThatSamplesWereTaken } from '../support/samples';
import { nodeBinary, projectIn } from './support/hosts';

const host = require('./hosts/tutorial/package.json');

const blocksIn = (...languages) =>
  blocksOf('docs/tutorial.md').flatMap((block) => (languages.includes(block.language) ? block.code : []));

/** Each command of the `console` blocks, and what it is said to print. */
const transcript = () =>
  [
    ...blocksIn('console')
      .join('')
      .matchAll(/^\$ (.*)\n((?!\$).*\n)?/gm),
  ].map(([, command, said = '']) => ({
    command,
    said: said.trim(),
  }));

test('the tutorial leads to a feed, a schema and a leak that is found', async () => {
  const project = await projectIn('tutorial');
  const path = `PATH=${dirname(await nodeBinary(24))}:${project.bin('')}:${process.env.PATH}`;
  const inShell = (command) => [path, 'PORT=0', 'sh', '-c', `exec ${command.replace(/^npx /, '')}`];
  const run = (command) => project.run('env', ...inShell(command));

  const [setUp, start] = blocksIn('sh');
  const [init, setType, ...installs] = setUp.trim().split('\n');
  const named = installs.flatMap((line) => line.replace(/^npm i( -D)? /, '').split(' '));
  expect(named.map((name) => name.replace(/(?<=.)@.*/, '')).sort()).toEqual(
    ['impl_dto.macro', ...Object.keys({ ...host.dependencies, ...host.devDependencies })].sort(),
  );
  for (const command of [init, setType]) await run(command);
  for (const code of blocksIn('ts', 'jsonc')) project.write({ [/^\/\/ (\S+)/.exec(code)[1]]: code });
  expect(await run('tsc')).toBe('');

  const [whole, narrow, schema, passing, failing] = transcript();
  const { url, printed, stop } = await project.start('env', inShell(start));
  try {
    for (const { command, said } of [whole, narrow]) {
      const response = await fetch(url + /3000(.*)'/.exec(command)[1]);
      expect(await response.text()).toBe(said);
    }
  } finally {
    await stop();
  }
  const queries = printed.all.match(/^Query: .*/gm);
  expect(queries).toEqual([
    expect.stringMatching(/count\(\*\).*"users"|"users".*count\(\*\)/),
    expect.not.stringContaining('users'),
  ]);
  expect(queries.join()).not.toContain('passwordHash');

  await run(schema.command);
  const { Card, Author } = JSON.parse(project.read('openapi.json')).components.schemas;
  expect([Card.required, Author.required]).toEqual([['title', 'author', 'likes', 'liked'], ['name']]);
  await run(`${schema.command} --check`);
  expect(await run(passing.command)).toContain(passing.said);

  project.edit('dto.ts', 'new Author(post.author)', 'post.author');
  expect(await run('tsc')).toBe('');
  await expect(run(failing.command)).rejects.toThrow(failing.said);
  await expect(run(`${schema.command} --check`)).rejects.toThrow('openapi.json');
});

testThatSamplesWereTaken(__filename);

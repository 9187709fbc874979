// The places where a declaration or a helper lets go of a part of its model.
import { handoversIn as find } from '../../dist/cjs/hosts/text/compile';

function handoversIn(code) {
  const source = `import { impl_dto, impl_helper } from 'impl_dto.macro'; import { show, User } from 'x'; ${code}`;
  return find(source, 'input.ts').flatMap(({ kind, handovers }) =>
    handovers
      .filter(({ field }) => field !== '*.result')
      .map(({ start, end, path, to }) => [
        kind,
        source.slice(start, end),
        path.join('.'),
        to?.names.join('.'),
        to?.argument,
      ]),
  );
}

test('each has its code, its path and its receiver', () => {
  expect(
    handoversIn(`const local = (u) => show(1, u);
      impl_dto((p) => ({ a: local(p.author), b: new User.Vec(p.fans), c: p.editor, d: structuredClone(p.org) }));
      impl_helper((_, u) => u.posts.map(show));`),
  ).toEqual([
    ['dto', 'structuredClone(p.org)', 'org', undefined, undefined],
    ['dto', 'new User.Vec(p.fans)', 'fans', 'User.Vec', undefined],
    ['dto', 'p.editor', 'editor', undefined, undefined],
    ['dto', 'show(1, u)', 'author', 'show', 1],
    ['helper', 'u.posts.map(show)', '1.posts', 'show', 0],
    ['helper', 'u.posts.map(show)', '1.posts', 'show', 2],
  ]);
});

// `X.from`: a row in hand, held to the DTO's reads.
import { impl_dto } from 'impl_dto.macro';
import { run } from '../support/build';
import { errorOf } from '../support/outputs';

const Tag = impl_dto((tag) => ({ name: tag.name }));
const Post = impl_dto((post, viewer) => ({
  size: post.title.length,
  by: post.editor?.name ?? null,
  tags: new Tag.Vec(post.tags),
  likes: post.likes.length,
  liked: post.likes.some((like) => like.userId === viewer.id),
}));
const post = { title: 'ab', editor: null, tags: [{ name: 't' }], likes: [{ userId: 1 }] };

test('it gives what new gives', () => {
  const { from } = Post;
  const wrapper = from(post, { id: 1 });
  expect(wrapper).toBeInstanceOf(Post);
  expect(wrapper.model).toBe(post);
  expect(wrapper.toJSON()).toEqual({ size: 2, by: null, tags: [{ name: 't' }], likes: 1, liked: true });
});

test.each([
  ['editor', { title: '', tags: [], likes: [] }],
  ['editor.name', { ...post, editor: { id: 1 } }],
  ['tags[1].name', { ...post, tags: [{ name: 'a' }, { id: 2 }] }],
  ['likes[0].userId', { ...post, likes: [{}] }],
])('a row that lacks %s is refused', (path, row) => {
  expect(errorOf(() => Post.from(row))).toMatchObject({
    code: 'MISSING_READ',
    path,
    message: expect.stringContaining(`Post at ${path}: `),
  });
});

test.each([
  ['a property that is undefined', { ...post, editor: undefined }],
  ['a property that is inherited', Object.create(post)],
  ['a list that is no array, without using it up', { ...post, tags: [{ name: 't' }].values() }],
  ['what a projection puts in the place of a list', { ...post, likes: { length: 1, some: () => true } }],
])('it takes %s', (_title, row) => {
  expect(Post.from(row, { id: 1 }).toString()).toBe(new Post(post, { id: 1 }).toString());
});

test('it checks nothing where there are no reads', () => {
  const source =
    "import { impl_dto } from 'impl_dto.macro'; export const X = impl_dto((row) => ({ id: row.id }));";
  const Thread = impl_dto((one) => ({ id: one.id, parent: new Thread.Option(one.parent) }));
  expect(run(source, { compiled: false }).X.from({}).toJSON()).toEqual({});
  expect(Thread.from({ id: 1 }).toJSON()).toEqual({ id: 1, parent: null });
});

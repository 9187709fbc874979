// output.ts is what release 0.2.0 made of this file. It is never remade.
import { impl_dto, impl_mapper } from 'impl_dto.macro';

type User = { id: number; name: string; role: string };
type Post = { title: string; author: User; tags: { name: string }[] };

const Name = impl_dto((user: User) => ({ name: user.name, role: user.role }));
const Pair = impl_dto((pair: { user: User }) => ({ id: pair.user.id }));

export const Article = impl_dto((post: Post) => ({
  title: post.title,
  author: new Name(post.author),
  role: new Name(post.author).select('role'),
  renamed: new Name({ ...post.author, name: 'other' }),
  pair: new Pair({ user: post.author }),
  tags: post.tags.map((tag) => ({ name: tag.name })),
}));

export const Loaded = impl_dto((user: User, load: (id: number) => Promise<string>) => {
  const loading = load(user.id);
  return { id: user.id, text: loading.then((text) => text.trim()) };
});

type Shape = { kind: 'dot' } | { kind: 'box'; side: number };
type Edit = { name?: string; shape: Shape; extras: Record<`x-${string}`, number> };

export const toEdit = impl_mapper<Edit, Edit>({ name: { from: 'name', ifPresent: (name) => name.trim() } });

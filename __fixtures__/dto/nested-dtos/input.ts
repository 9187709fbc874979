import { impl_dto } from 'impl_dto.macro';

interface Post {
  slug: string;
  editor: Author | null;
}
interface Author {
  name: string;
  posts: Post[];
}
interface Site {
  host: string;
}

export const AuthorResponse = impl_dto((author: Author, site: Site) => ({
  name: author.name,
  posts: new PostResponse.Vec(author.posts, site),
}));

export const PostResponse = impl_dto((post: Post, site: Site) => ({
  url: `https://${site.host}/${post.slug}`,
  editor: new Byline.Option(post.editor),
}));

const Byline = impl_dto((author: Author) => author.name);

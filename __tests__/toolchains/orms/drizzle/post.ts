import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/drizzle';

import { db } from './db.js';
import { Profile, type Viewer } from './user.js';

export const PostResponse = impl_dto((post: Row<typeof db, 'posts'>, viewer: Viewer) => ({
  title: post.title,
  author: new Profile(post.author, viewer),
  tags: post.tags.map(({ tag }) => tag.name),
}));

export const posts = projection(db, 'posts', PostResponse);

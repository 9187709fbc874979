import { DataSource, type Logger } from 'typeorm';
import { statements } from '../database.js';
import { connection } from './driver.js';
import { Comment, Letter, Like, LikeView, Media, Post, Tag, User, Video } from './entities.js';

const ignore = () => {};
const logger: Logger = {
  logQuery: (query) => void statements.push(query),
  logQueryError: ignore,
  logQuerySlow: ignore,
  logSchemaBuild: ignore,
  logMigration: ignore,
  log: ignore,
};

export const dataSource = new DataSource({
  ...connection,
  entities: [Comment, Letter, Like, LikeView, Media, Post, Tag, User, Video],
  synchronize: true,
  logger,
});

export async function fill(): Promise<void> {
  const { manager } = await dataSource.initialize();
  const address = { city: 'London', street: 'Strand' };
  const ada = { id: 1, first: 'Ada', last: 'King', email: 'ada@example.com', password: 'secret', address };
  const bob = { ...ada, id: 2, first: 'Bob', email: 'bob@example.com' };
  const tags = [
    { id: 1, name: 'maths', color: 'red' },
    { id: 2, name: 'busy', color: 'blue' },
  ];
  await manager.insert(User, [ada, bob]);
  await manager.insert(Tag, tags);
  await manager.insert(Post, [
    { id: 1, title: 'First', body: 'Long', author: { id: 1 }, review: { stars: 5, by: { id: 2 } } },
    { id: 2, title: 'Second', body: 'Longer', author: { id: 1 }, review: { stars: 1 } },
  ]);
  await manager.createQueryBuilder().relation(Post, 'tags').of(1).add(1);
  await manager.createQueryBuilder().relation(Post, 'tags').of(2).add(2);
  const comments = ['Good', 'Spam', 'Thanks', 'Gone'].map((text, index) => ({
    id: index + 1,
    text,
    isHidden: text === 'Spam',
    tip: index,
    post: { id: 1 },
    author: { id: 2 },
  }));
  await manager.insert(Comment, comments);
  await manager.softDelete(Comment, 4);
  await manager.insert(
    Like,
    Array.from({ length: 300 }, (_, index) => ({ postId: 1, userId: index + 1 })),
  );
  await manager.insert(Letter, { id: 1, to: { email: bob.email } });
  await manager.insert(Video, { id: 1, seconds: 90 });
}

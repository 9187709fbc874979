// The cases on counts, filters, limits, pages and exports, which are the same for each ORM.
import { type DtoClass, impl_dto, json, type Serializer } from 'impl_dto.macro';
import type { Explanation } from 'impl_dto.macro/prisma';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { type Article, Card, type Reply, type Viewer } from './card.js';
import { refused, replies, statements } from './database.js';
import { follows, quoted, unmarked } from './helpers.js';

type AnyDto = DtoClass<Article, unknown, Viewer>;
type Options = { context: Viewer; fields?: string; also?: { likes: { userId: true } } };
type Page = Serializer<unknown[]> & { slice(start: number, end?: number): Serializer<unknown[]> };

export interface Orm<Args> {
  project(Dto: AnyDto): {
    findMany(args: Args, options: Options): Promise<Page>;
    explain(args: Args, options: { context: Viewer }): Explanation;
  };
  /** `options` has what `stream` takes besides a context. */
  stream(Dto: AnyDto, args: string, options: string, context: Viewer): { toResponse(): Response };
  /** Articles and their replies by id. The words say what else the call asks of the replies. */
  args(own?: 'no spam' | 'first two' | false | undefined, isGiven?: boolean): Args;
  /** The ORM's own rows, with every relation. */
  whole(args: Args): Promise<Article[]>;
  execute(statement: string): Promise<unknown>;
  /** Whether the first rows of a relation can be fetched beside filtered ones. */
  fetchesTwice: boolean;
  /** An argument with a limit, as JSON. */
  limited: string;
}

const viewer = { id: 2 };

const series = (size: number) =>
  `WITH RECURSIVE n(i) AS (SELECT 100 UNION ALL SELECT i + 1 FROM n WHERE i < ${99 + size})`;

export function testFeed<Args>(orm: Orm<Args>): void {
  /** Expects the bytes of whole rows, and gives what was asked of each relation. */
  async function asked(Dto: AnyDto, context: Viewer = viewer, args = orm.args()) {
    const projected = orm.project(Dto);
    const page = await projected.findMany(args, { context });
    assert.equal(page.toString(), new Dto.Vec(await orm.whole(args), context).toString());
    return projected.explain(args, { context }).relations ?? {};
  }

  test('explain shows what a card asks for, and runs no query', () => {
    const [cards, args] = [orm.project(Card), orm.args()];
    statements.length = 0;
    assert.deepEqual(cards.explain(args, { context: { id: 2 } }), {
      columns: ['headline'],
      relations: {
        likes: { counts: ['all'], exists: ['userId = 2'] },
        author: { columns: ['handle'], relations: { followers: { exists: ['userId = 2'] } } },
      },
      unbounded: [],
    });
    assert.deepEqual(statements, []);
  });

  test('what the driver returns for a card does not grow with its relations', async () => {
    const Busy = impl_dto((article: Article, viewer: Viewer) => ({
      card: new Card(article, viewer),
      replies: article.replies.filter((reply) => !reply.isSpam).length,
      hasReplies: article.replies.some((reply) => !reply.isSpam),
      allGood: article.replies.every((reply) => reply.score !== null && reply.score > 0),
    }));
    const traffic = async () => {
      [statements.length, replies.length] = [0, 0];
      await orm.project(Busy).findMany(orm.args(), { context: viewer });
      assert.match(statements.join(), /count\(\*\)/i);
      assert.equal(replies.length, statements.length);
      return {
        sql: statements.toSorted(),
        rows: replies.map((rows) => rows.replace(/\d+/g, 'N')).toSorted(),
      };
    };
    const before = await traffic();
    await orm.execute(`${series(3000)} INSERT INTO likes SELECT 1, i FROM n`);
    await orm.execute(`${series(3000)} INSERT INTO fans SELECT 1, i FROM n`);
    await orm.execute(`${series(3000)} INSERT INTO replies SELECT i, 1, 0, FALSE, 'more' FROM n`);
    try {
      assert.deepEqual(await traffic(), before);
      await asked(Busy);
    } finally {
      for (const table of ['likes', 'fans']) await orm.execute(`DELETE FROM ${table} WHERE user_id >= 100`);
      await orm.execute('DELETE FROM replies WHERE id >= 100');
    }
  });

  test('null passes and fails a test as it does in JavaScript', async () => {
    const Dto = impl_dto((article: Article, _viewer: Viewer) => [
      article.replies.filter((reply) => reply.score !== 5).length,
      article.replies.filter((reply) => (reply.score as number) < 1).length,
      article.replies.filter((reply) => !reply.score).length,
      article.replies.filter((reply) => reply.score === null || reply.isSpam).length,
    ]);
    assert.deepEqual((await asked(Dto)).replies?.counts?.toSorted(), [
      'score < 1 or score is null',
      'score <> 5 or score is null',
      'score = 0 or score is null',
      'score is null or isSpam = true',
    ]);
  });

  test('text only narrows the rows, since a column may ignore case', async () => {
    const Dto = impl_dto(
      (article: Article, _viewer: Viewer) => article.replies.filter((reply) => reply.words === 'yes').length,
    );
    assert.deepEqual(await asked(Dto), { replies: { filter: 'words = "yes"', columns: ['words'] } });
    const Others = impl_dto(
      (article: Article, _viewer: Viewer) => article.replies.filter((reply) => reply.words !== 'yes').length,
    );
    assert.deepEqual(await asked(Others), { replies: { columns: ['words'] } });
  });

  test('a value that is missing, of another type or an object matches no row', async () => {
    for (const context of ['{}', '{"id":null}', '{"id":"2"}', '{"id":{"gt":0}}', '{"id":[2]}']) {
      assert.deepEqual((await asked(Card, JSON.parse(context))).likes, { counts: ['all'] });
    }
    for (const id of [1.5, 2 ** 40, 1e300, NaN]) await asked(Card, { id });
  });

  test('a guest with no context loads no likes, and a test that would throw still does', async () => {
    const Dto = impl_dto((article: Article, viewer: Viewer) => ({
      liked: viewer ? article.likes.some((like) => like.userId === viewer.id) : false,
    }));
    const guest: Viewer = JSON.parse('null');
    assert.deepEqual(await asked(Dto, guest), { likes: { exists: ['all'] } });
    const page = await orm.project(Card).findMany(orm.args(), { context: guest });
    assert.throws(() => page.toString(), { code: 'FUNCTION_THREW', path: '[0].liked' });
    assert.match(page.slice(2).select('liked').toString(), /false/);
  });

  test('the first rows come in the order that the call gives', async () => {
    const Dto = impl_dto((article: Article, _viewer: Viewer) => ({
      first: article.replies[0]?.words,
      top: article.replies.slice(0, 2).map((reply) => reply.id),
      total: article.replies.length,
    }));
    const { columns, ...rest } = (await asked(Dto)).replies ?? {};
    assert.deepEqual([columns?.toSorted(), rest], [['id', 'words'], { counts: ['all'], limit: 2 }]);
    const Found = impl_dto(
      (article: Article, _viewer: Viewer) => article.replies.find((reply) => reply.isSpam)?.id,
    );
    const { filter, limit } = (await asked(Found)).replies ?? {};
    assert.deepEqual([filter, limit], ['isSpam = true', 1]);
  });

  test('several uses of one relation each give their own answer', async () => {
    const Dto = impl_dto((article: Article, viewer: Viewer) => ({
      first: article.replies.at(0)?.id,
      spam: article.replies.filter((reply) => reply.isSpam).map((reply) => reply.id),
      good: article.replies.filter((reply) => !reply.isSpam).length,
      mine: article.replies.some((reply) => reply.id === viewer.id),
      zero: article.replies.some((reply) => reply.score === 0),
    }));
    const { first, filter } = (await asked(Dto)).replies ?? {};
    assert.deepEqual([first, filter], orm.fetchesTwice ? [1, 'isSpam = true'] : [undefined, undefined]);
  });

  test('one DTO under two contexts is asked for each', async () => {
    const Dto = impl_dto((article: Article, viewer: Viewer) => [
      new Card(article, viewer),
      new Card(article, { id: 1 }),
    ]);
    assert.deepEqual((await asked(Dto)).likes?.exists?.toSorted(), ['userId = 1', 'userId = 2']);
  });

  test("the call's own filter and limit come first, for counts too", async () => {
    const Dto = impl_dto((article: Article, _viewer: Viewer) => [
      article.replies.length,
      article.replies.filter((reply) => reply.score === null).length,
    ]);
    assert.deepEqual((await asked(Dto, viewer, orm.args('no spam'))).replies, {
      counts: ["the call's where", "the call's where and score is null"],
    });
    assert.deepEqual((await asked(Dto, viewer, orm.args('first two'))).replies, {
      limit: 2,
      columns: ['score'],
    });
  });

  test('a relation that is switched off is not loaded', async () => {
    const Dto = impl_dto((article: { replies?: Reply[] }, _viewer: Viewer) => ({
      words: article.replies?.map((reply) => reply.words),
    }));
    for (const off of [false, undefined] as const) {
      statements.length = 0;
      const page = await orm
        .project(Dto as unknown as AnyDto)
        .findMany(orm.args(off, true), { context: viewer });
      assert.equal(page.toString(), '[{},{},{}]');
      assert.doesNotMatch(statements.join(), /replies/);
    }
  });

  test('any other use loads the whole relation, and explain says so', async () => {
    const Dto = impl_dto((article: Article, _viewer: Viewer) => ({
      last: article.replies.at(-1)?.id,
      fans: article.author.followers.filter((follow) => follow.userId % 2 === 0).length,
    }));
    await asked(Dto);
    const unbounded = (args: Args) => orm.project(Dto).explain(args, { context: viewer }).unbounded;
    assert.deepEqual(unbounded(orm.args()), ['author.followers', 'replies']);
    assert.deepEqual(unbounded(orm.args('first two')), ['author.followers']);
  });

  test('a relation that also names is loaded as it is, and no other passes for whole', async () => {
    const cards = orm.project(Card);
    const page = await cards.findMany(orm.args(), { context: viewer, also: { likes: { userId: true } } });
    const [first] = page.model as Article[];
    assert.deepEqual(first?.likes.map((like) => like.userId).toSorted(), [1, 2]);
    assert.throws(() => JSON.stringify(first), /author.followers: .* name it in also/);
  });

  test('a helper in another file chooses columns and rows', async () => {
    const Dto = impl_dto((article: Article, viewer: Viewer) => ({
      known: follows(article.author, viewer.id),
      quotes: quoted(article).slice(0, 2),
    }));
    const { author, replies } = await asked(Dto);
    assert.deepEqual(author?.relations, { followers: { exists: ['userId = 2'] } });
    assert.deepEqual(replies?.columns, ['words']);
  });

  test('a function that is no helper is named, with the fix', async () => {
    const Dto = impl_dto((article: Article, _viewer: Viewer) => ({ by: unmarked(article.author) }));
    await refused('UNKNOWN_READS', /^Dto at author: .* gives unmarked a row .* in impl_helper/, () =>
      asked(Dto),
    );
  });

  test('X.from in a declaration is told to be new', async () => {
    const Handle = impl_dto((member: Article['author']) => member.handle);
    const Dto = impl_dto((article: Article, _viewer: Viewer) => ({ by: Handle.from(article.author) }));
    await refused('UNKNOWN_READS', /use new in place of from/, () => asked(Dto));
  });

  test('a name may belong to only one of the rows that are mixed', async () => {
    type Either = { headline?: string; handle?: string };
    const Label = impl_dto((one: Either) => [one.headline, one.handle]);
    const Dto = impl_dto((article: Article, _viewer: Viewer) => {
      const either: Either = article.author ?? article;
      return [new Label({ ...article, ...article.author }), either.handle ?? either.headline];
    });
    await asked(Dto);
  });

  test('a context that changes after the query is refused', async () => {
    const context = { id: 2 };
    const page = await orm.project(Card).findMany(orm.args(), { context });
    context.id = 1;
    assert.throws(() => page.toString(), /context changed after the query/);
  });

  test('a slice keeps the context and the fieldset, and an envelope takes it', async () => {
    const page = await orm.project(Card).findMany(orm.args(), { context: viewer, fields: 'liked' });
    const Envelope = impl_dto((body: { data: Serializer<unknown[]> }) => ({ data: body.data }));
    assert.equal(`${new Envelope({ data: page.slice(0, 2) })}`, '{"data":[{"liked":true},{"liked":false}]}');
    assert.equal(`${json([page.slice(-1), page.slice(3)])}`, '[[{"liked":false}],[]]');
  });

  test('a stream gives every row, in batches that start when it is read', async () => {
    const all = `${await orm.project(Card).findMany(orm.args(), { context: viewer })}`;
    for (const size of [1, 2, 3, 1000]) {
      statements.length = 0;
      const stream = orm.stream(Card, '{}', `{"by":"id","size":${size}}`, viewer);
      assert.deepEqual(statements, []);
      assert.equal(await stream.toResponse().text(), all);
      const batches = statements.filter((sql) => /headline/.test(sql));
      assert.equal(batches.length, Math.ceil(3 / size) + 1);
    }
    const narrow = orm.stream(Card, '{}', '{"by":"id","fields":"likes"}', viewer);
    assert.equal(await narrow.toResponse().text(), '[{"likes":2},{"likes":1},{"likes":0}]');
  });

  test('a stream refuses what could lose rows', async () => {
    const refusedStream = (message: RegExp, args: string, options: string) =>
      refused('BAD_ARGUMENT', message, async () => orm.stream(Card, args, options, viewer));
    await refusedStream(/takes no orderBy/, '{"orderBy":{"id":"asc"}}', '{"by":"id"}');
    await refusedStream(/takes no (take|limit)/, orm.limited, '{"by":"id"}');
    await refusedStream(/unique and not null.* Use id$/, '{}', '{"by":"authorId"}');
    await refusedStream(/by must name/, '{}', '{}');
    await refusedStream(/size is/, '{}', '{"by":"id","size":0}');
  });
}

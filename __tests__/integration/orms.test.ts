import Sqlite from 'better-sqlite3';
import { Binary, Decimal128, Long, ObjectId, UUID } from 'bson';
import Decimal from 'decimal.js';
import { eq, relations } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/better-sqlite3';
import { blob, integer, numeric, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { impl_dto, via } from 'impl_dto.macro';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { DataSource, EntitySchema } from 'typeorm';
import { expectJson, expectRefusal, expectSettledJson } from '../support/outputs';

const DATE = '2024-02-29T12:34:56.789Z';
const HEX = '65e079f0a1b2c3d4e5f60718';
const GUID = '09190f70-3d30-11e5-8814-0f4df9a59c41';
const BIG = '9007199254740993';
const bytes = () => Buffer.from([1, 2]);

const Value = impl_dto((value) => ({ value }));
const Title = impl_dto((post) => ({ title: post.title }));

test('the macro runs only in the compiled project', () => {
  expect(Value.compiled).toBe(IS_COMPILED);
});

describe('column values', () => {
  test.each([
    ['a Decimal', new Decimal('12345678901234567890.12'), '12345678901234567890.12'],
    ['a zero Decimal', new Decimal(0), '0'],
    ['an ObjectId', new ObjectId(HEX), HEX],
    ['a UUID', new UUID(GUID), GUID],
    ['a Binary', new Binary(bytes()), 'AQI='],
    ['a Decimal128', Decimal128.fromString('1.10'), { $numberDecimal: '1.10' }],
    ['a Long', Long.fromString(BIG), { high: 2097152, low: 1, unsigned: false }],
    ['a bigint', -BigInt(BIG), `-${BIG}`],
    ['a Buffer', bytes(), 'AQI='],
    ['a view on part of a buffer', new Uint8Array([9, 1, 2, 9]).subarray(1, 3), 'AQI='],
  ])('%s is written at any depth, and from a promise', async (_name, value, expected) => {
    expectJson(new Value(value), { value: expected });
    expectJson(new Value([{ inner: value }]), { value: [{ inner: expected }] });
    await expectSettledJson(new Value([Promise.resolve(value)]), { value: [expected] });
  });

  test('a mapper gets the instance itself', () => {
    const Order = impl_dto((order) => ({
      total: via(order.total, (total) => total.times(3).toFixed(2)),
      placed_at: via(order.id, (id) => id.getTimestamp()),
      tax: order.tax.toString(),
      serial: order.serial.toString(),
    }));
    const order = {
      total: new Decimal('0.1'),
      id: new ObjectId(HEX),
      tax: Decimal128.fromString('1.10'),
      serial: Long.fromString(BIG),
    };
    expectJson(new Order(order), {
      total: '0.30',
      placed_at: '2024-02-29T12:34:56.000Z',
      tax: '1.10',
      serial: BIG,
    });
  });
});

describe('Drizzle', () => {
  const users = sqliteTable('users', {
    id: integer().primaryKey(),
    active: integer({ mode: 'boolean' }),
    joined: integer({ mode: 'timestamp_ms' }),
    balance: numeric(),
    serial: blob({ mode: 'bigint' }),
    avatar: blob({ mode: 'buffer' }),
    settings: text({ mode: 'json' }),
    password: text(),
  });
  const posts = sqliteTable('posts', { userId: integer(), title: text() });
  const schema = {
    users,
    posts,
    userRelations: relations(users, ({ many }) => ({ posts: many(posts) })),
    postRelations: relations(posts, ({ one }) => ({
      user: one(users, { fields: [posts.userId], references: [users.id] }),
    })),
  };
  const sqlite = new Sqlite(':memory:').exec(`
    CREATE TABLE users (id INTEGER PRIMARY KEY, active, joined, balance, serial, avatar, settings, password);
    CREATE TABLE posts (userId, title);
  `);
  const db = drizzle(sqlite, { schema });
  const Posts = impl_dto((user) => new Title.Vec(user.posts));

  beforeAll(async () => {
    const columns = {
      active: false,
      joined: new Date(DATE),
      balance: '0.00',
      serial: BigInt(BIG),
      avatar: bytes(),
    };
    await db
      .insert(users)
      .values([{ id: 1, ...columns, settings: { tabs: [1] }, password: 'secret' }, { id: 2 }]);
    await db.insert(posts).values({ userId: 1, title: 'Notes' });
  });
  afterAll(() => sqlite.close());

  test('each column type, set and null', async () => {
    const User = impl_dto(({ active, joined, balance, serial, avatar, settings }) => ({
      active,
      joined,
      balance,
      serial,
      avatar,
      settings,
    }));
    expectJson(new User.Vec(await db.select().from(users)), [
      { active: false, joined: DATE, balance: '0.00', serial: BIG, avatar: 'AQI=', settings: { tabs: [1] } },
      { active: null, joined: null, balance: null, serial: null, avatar: null, settings: null },
    ]);
  });

  test('a left join', async () => {
    const Joined = impl_dto((row) => new Title.Option(row.posts));
    const rows = await db.select().from(users).leftJoin(posts, eq(posts.userId, users.id));
    expectJson(new Joined.Vec(rows), [{ title: 'Notes' }, null]);
  });

  test('a relation, loaded and not', async () => {
    expectJson(new Posts.Vec(await db.query.users.findMany({ with: { posts: true } })), [
      [{ title: 'Notes' }],
      [],
    ]);
    expectRefusal(new Posts.Vec(await db.query.users.findMany()), { code: 'NOT_A_LIST', path: '[0]' });
  });

  test('a query is a forgotten await as a model, and a promise as a field', async () => {
    const query = db.select({ title: posts.title }).from(posts);
    expectRefusal(new Title.Vec(query), { code: 'PROMISE_MODEL' });
    await expectSettledJson(new Value({ query }), { value: { query: [{ title: 'Notes' }] } });
  });

  test("the driver's cursor gives a Vec the same rows each time", () => {
    expectJson(new Title.Vec(sqlite.prepare('SELECT * FROM posts').iterate()), [{ title: 'Notes' }]);
  });
});

describe('Mongoose', () => {
  const { Schema } = mongoose;
  const post = new Schema({ title: String, cover: Buffer }, { _id: false });
  const schema = new Schema(
    {
      name: { first: String, last: String },
      email: { type: String, get: (email) => email?.toLowerCase() },
      joined: Date,
      balance: Schema.Types.Decimal128,
      serial: BigInt,
      guid: Schema.Types.UUID,
      avatar: Buffer,
      keys: [Buffer],
      tags: [String],
      scores: { type: Map, of: Number },
      pinned: post,
      posts: [post],
      drafts: { type: Map, of: post },
      manager: { type: Schema.Types.ObjectId, ref: 'User' },
      password: String,
    },
    { autoCreate: false, autoIndex: false },
  );
  schema.virtual('initial').get(function () {
    return this.name.first[0];
  });
  const User = mongoose.model('User', schema);
  const stored = () => ({
    _id: HEX,
    name: { first: 'Ada', last: 'King' },
    email: 'ADA@example.com',
    joined: new Date(DATE),
    balance: '1.10',
    serial: BigInt(BIG),
    guid: GUID,
    avatar: bytes(),
    keys: [bytes()],
    tags: ['a', 'b'],
    scores: { go: 1 },
    pinned: { title: 'Pinned', cover: bytes() },
    posts: [{ title: 'Notes' }],
    drafts: { next: { title: 'Draft' } },
    password: 'secret',
  });

  describe.each([
    ['a new document', () => new User(stored())],
    ['a hydrated document', () => User.hydrate(stored())],
  ])('%s', (_name, make) => {
    test('gives its fields, getters and virtuals', () => {
      const Profile = impl_dto((user) => ({
        id: user._id,
        name: user.name,
        initial: user.initial,
        email: user.email,
        joined: user.joined,
        balance: user.balance.toString(),
        serial: user.serial,
        guid: user.guid,
        avatar: user.avatar,
        keys: user.keys,
        tags: user.tags,
        labels: user.tags.map((tag) => ({ tag })),
        scores: user.scores,
        manager: user.manager,
      }));
      expectJson(new Profile(make()), {
        id: HEX,
        name: { first: 'Ada', last: 'King' },
        initial: 'A',
        email: 'ada@example.com',
        joined: DATE,
        balance: '1.10',
        serial: BIG,
        guid: GUID,
        avatar: 'AQI=',
        keys: ['AQI='],
        tags: ['a', 'b'],
        labels: [{ tag: 'a' }, { tag: 'b' }],
        scores: { go: 1 },
      });
    });

    test('gives its subdocuments to nested DTOs, and is left unchanged', () => {
      const Post = impl_dto(({ title, cover }) => ({ title, cover }));
      const Author = impl_dto((user) => ({
        pinned: new Post.Option(user.pinned),
        posts: new Post.Vec(user.posts),
        drafts: new Post.Record(user.drafts),
      }));
      const user = make();
      const modified = user.modifiedPaths();
      expectJson(new Author(user), {
        pinned: { title: 'Pinned', cover: 'AQI=' },
        posts: [{ title: 'Notes' }],
        drafts: { next: { title: 'Draft' } },
      });
      expect(user.modifiedPaths()).toEqual(modified);
    });

    test('writes a subdocument with no DTO as its own toJSON gives it', () => {
      const Whole = impl_dto(({ pinned, posts, drafts }) => ({ pinned, posts, drafts }));
      expectJson(new Whole(make()), {
        pinned: { title: 'Pinned', cover: { type: 'Buffer', data: [1, 2] } },
        posts: [{ title: 'Notes' }],
        drafts: { next: { title: 'Draft' } },
      });
    });
  });

  test('a reference is an id, or a document once it is populated', () => {
    const Report = impl_dto(({ manager }) => ({ id: manager._id, name: manager.name?.first }));
    expectJson(new Report(new User({ manager: HEX })), { id: HEX });
    expectJson(new Report(new User({ manager: new User(stored()) })), { id: HEX, name: 'Ada' });
  });

  test('a query is a forgotten await, and is not run', () => {
    const query = User.find();
    const exec = jest.spyOn(query, 'exec');
    expectRefusal(new Title.Vec(query), { code: 'PROMISE_MODEL' });
    expect(exec).not.toHaveBeenCalled();
  });
});

test('a Sequelize instance gives its accessors, virtuals and included rows', () => {
  // Building instances needs no driver.
  const sequelize = new Sequelize({ dialect: 'sqlite', dialectModule: {} });
  const Post = sequelize.define('post', { title: DataTypes.STRING }, { timestamps: false });
  const User = sequelize.define('user', {
    name: DataTypes.STRING,
    joined: DataTypes.DATE,
    avatar: DataTypes.BLOB,
    password: DataTypes.STRING,
    initial: {
      type: DataTypes.VIRTUAL,
      get() {
        return this.name[0];
      },
    },
  });
  User.hasMany(Post);
  const Profile = impl_dto(({ initial, joined, avatar, posts }) => ({
    initial,
    joined,
    avatar,
    posts: new Title.Vec(posts),
    whole: posts[0],
  }));
  const row = {
    name: 'Ada',
    joined: DATE,
    avatar: bytes(),
    password: 'secret',
    posts: [{ id: 7, title: 'Notes' }],
  };
  expectJson(new Profile(User.build(row, { include: Post })), {
    initial: 'A',
    joined: DATE,
    avatar: 'AQI=',
    posts: [{ title: 'Notes' }],
    whole: { id: 7, title: 'Notes' },
  });
});

describe('TypeORM', () => {
  class Account {}
  const id = { type: Number, primary: true };
  const transformer = { to: String, from: (digits) => new Decimal(digits) };
  const entities = [
    new EntitySchema({
      name: 'Account',
      target: Account,
      columns: {
        id,
        joined: { type: Date },
        avatar: { type: 'blob' },
        balance: { type: 'text', transformer },
      },
      relations: { posts: { type: 'one-to-many', target: 'Post', inverseSide: 'account', lazy: true } },
    }),
    new EntitySchema({
      name: 'Post',
      columns: { id, title: { type: String } },
      relations: { account: { type: 'many-to-one', target: 'Account' } },
    }),
  ];
  const source = new DataSource({
    type: 'better-sqlite3',
    driver: Sqlite,
    database: ':memory:',
    synchronize: true,
    entities,
  });

  beforeAll(async () => {
    await source.initialize();
    await source.manager.insert(Account, {
      id: 1,
      joined: new Date(DATE),
      avatar: bytes(),
      balance: new Decimal('0.1'),
    });
    await source.manager.insert('Post', { id: 1, title: 'Notes', account: { id: 1 } });
  });
  afterAll(() => source.destroy());

  test('an entity gives its columns, and a lazy relation loads only if a DTO reads it', async () => {
    const Balance = impl_dto(({ joined, avatar, balance }) => ({ joined, avatar, balance }));
    const Author = impl_dto((account) => ({
      posts: via(account.posts, async (posts) => new Title.Vec(await posts)),
    }));
    const accounts = await source.manager.find(Account);
    const load = jest.spyOn(source.relationLoader, 'load');

    expectJson(new Balance.Vec(accounts), [{ joined: DATE, avatar: 'AQI=', balance: '0.1' }]);
    expect(load).not.toHaveBeenCalled();
    await expectSettledJson(new Author.Vec(accounts), [{ posts: [{ title: 'Notes' }] }]);
    expect(load).toHaveBeenCalledTimes(1);
  });
});

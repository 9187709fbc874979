// Holds the installed TypeORM to the law. Its argument is the dialect.
import { projection } from 'impl_dto.macro/typeorm';
import * as orm from 'typeorm';
import { ROLES, UNCOMMITTED } from './data';
import { holdToLaw, rolledBack } from './law';
import { servePostgres } from './postgres';
import { Code, defined, sourceOf } from './source';
import { mapValues, RELATIONS, stored, TABLES } from './tables';

const [dialect] = process.argv.slice(2);
const isSqlite = dialect === 'sqlite';

const COLUMNS = {
  int: { type: 'integer' },
  float: { type: 'double precision' },
  single: { type: 'real' },
  text: { type: 'text' },
  // The entity does not say that the database ignores its case.
  caseless: { type: 'text' },
  changed: { type: 'text', transformer: { from: (text) => text?.toUpperCase() ?? null, to: (text) => text } },
  choice: { type: isSqlite ? 'simple-enum' : 'enum', enum: ROLES, enumName: 'Role' },
  uuid: { type: isSqlite ? 'varchar' : 'uuid' },
  flag: { type: 'boolean' },
  big: { type: isSqlite ? 'text' : 'bigint' },
  decimal: { type: 'decimal' },
  date: { type: isSqlite ? 'datetime' : 'timestamp' },
  json: { type: isSqlite ? 'simple-json' : 'jsonb' },
};

const classes = mapValues(TABLES, (_, table) => ({ [table]: class {} })[table]);

function decoratorsOf({ target, inverse, label, from, to, through, isList, isNullable, isOwner }, name) {
  const isOneToOne = !isList && !RELATIONS[target][inverse].isList;
  const Kind = through ? orm.ManyToMany : isList ? orm.OneToMany : isOneToOne ? orm.OneToOne : orm.ManyToOne;
  const relation = Kind(() => classes[target], inverse, { nullable: isNullable, eager: name === 'editor' });
  if (!isOwner) return [relation];
  if (!through) {
    const keys = from.map((column, index) => ({ name: stored(column), referencedColumnName: to[index] }));
    return [relation, orm.JoinColumn(keys)];
  }
  return [
    relation,
    orm.JoinTable({ name: `_${label}`, joinColumn: { name: 'A' }, inverseJoinColumn: { name: 'B' } }),
  ];
}

for (const [table, { key, columns }] of Object.entries(TABLES)) {
  const { prototype } = classes[table];
  for (const [name, { kind, isNullable }] of Object.entries(columns)) {
    const options = { ...COLUMNS[kind], name: stored(name), nullable: isNullable };
    const Decorator = key.includes(name)
      ? orm.PrimaryColumn
      : name === 'deletedAt'
        ? orm.DeleteDateColumn
        : orm.Column;
    Decorator(options)(prototype, name);
  }
  for (const [name, relation] of Object.entries(RELATIONS[table]))
    for (const decorate of decoratorsOf(relation, name)) decorate(prototype, name);
  orm.Entity(stored(table))(classes[table]);
}

// Code that the macro cannot see: a listener that changes a column, and a getter that reads two.
classes.note.prototype.shout = function () {
  this.text = `${this.text}${this.length ?? ''}`;
};
orm.AfterLoad()(classes.note.prototype, 'shout');
Object.defineProperty(classes.user.prototype, 'card', {
  get() {
    return `${this.name} ${this.age}`;
  },
});

const statements = [];
const postgres = isSqlite ? undefined : await servePostgres();
const dataSource = await new orm.DataSource({
  ...(postgres
    ? { type: 'postgres', url: postgres.url, poolSize: 1, installExtensions: false }
    : { type: 'sqljs' }),
  entities: Object.values(classes),
  logger: { logQuery: (query) => void statements.push(query), logQueryError() {}, log() {} },
}).initialize();

const OPERATORS = { eq: 'Equal', ne: 'Not', gt: 'MoreThan', lt: 'LessThan', isNull: 'IsNull' };

const conditionsOf = ({ any, column, operator, value }) =>
  any?.flatMap(conditionsOf) ?? [
    { [column]: new Code(`orm.${OPERATORS[operator]}(${operator === 'isNull' ? '' : sourceOf(value)})`) },
  ];

const orNothing = (object) => (Object.keys(object).length > 0 ? object : undefined);

/** What `ofOne` makes of the argument of each relation, by its name. */
const under = ({ relations = {} }, ofOne) => defined(mapValues(relations, ofOne));

function whereOf(args) {
  const related = under(args, whereOf);
  const choices = args.where ? conditionsOf(args.where).map((own) => ({ ...own, ...related })) : [related];
  return choices.length > 1 ? choices : orNothing(choices[0]);
}

const orderOf = (args) => orNothing({ ...Object.fromEntries(args.order ?? []), ...under(args, orderOf) });

const relationsOf = (args) => under(args, relationsOf);

function argsOf(_table, { method }, args, isWhole) {
  const { limit, offset, rare } = args;
  return defined({
    where: whereOf(args) ?? (method.startsWith('findOne') ? {} : undefined),
    order: orderOf(args),
    // With a join, TypeORM takes 0 for no limit. Without one it does not.
    take: limit || undefined,
    skip: offset,
    ...[{ withDeleted: true }, { relationLoadStrategy: 'query' }][rare % 2],
    // With separate queries, 0.3 does not load what is asked for under an eager relation.
    ...(isWhole && { relations: relationsOf(args), loadEagerRelations: rare % 2 !== 1 }),
  });
}

function within({ isInTransaction }, action) {
  if (!isInTransaction) return action(dataSource.manager);
  return rolledBack(
    (body) => dataSource.transaction(body),
    async (manager) => {
      for (const statement of UNCOMMITTED) await manager.query(statement);
      return action(manager);
    },
  );
}

await holdToLaw(
  {
    dialect,
    // sql.js rounds a large integer.
    sqliteTypes: { big: 'TEXT' },
    hasManyToMany: true,
    joinsLists: true,
    getters: { user: 'card' },
    methods: ['find', 'findOne', 'findOneOrFail', 'findAndCount'],
    names: { orm },
    statements,
    async execute(list) {
      for (const statement of list) await dataSource.query(statement);
    },
    within,
    argsOf,
    model: (manager, table) =>
      manager.getRepository(classes[table]).extend({
        // TypeORM takes a short page for the last, and an order through a list makes any page short.
        async findAndCount(args) {
          return [
            await this.find(args),
            await this.count({ where: args.where, withDeleted: args.withDeleted }),
          ];
        },
      }),
    projection: (manager, table, Dto) => projection(manager.getRepository(classes[table]), Dto),
    sourceOf: (table, name) => `projection(dataSource.getRepository(${table}), ${name})`,
  },
  { compared: 0.7, pushed: 0.1, counted: 0.05, filtered: 0.01 },
).finally(() => dataSource.destroy().then(postgres?.close));

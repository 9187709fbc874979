// An entity as a table.
import { isObject } from '../../runtime/core/kinds.js';
import { type Column, COST, type Domain, lookUp, type Relation, type Table } from '../projection/table.js';
import type {
  ColumnMetadata,
  DataSource,
  EmbeddedMetadata,
  EntityMetadata,
  RelationMetadata,
} from './orm.js';

/** By the driver's name for a type. Any other, as JSON, may turn a value into null or null into a value. */
const DOMAINS: [RegExp, Domain][] = [
  [/^smallint$/, { kind: 'number', bits: 16 }],
  [/^int(eger)?$/, { kind: 'number', bits: 32 }],
  [/^bigint$/, { kind: 'digits' }],
  [/^boolean$/, { kind: 'boolean' }],
  [/^uuid$/, { kind: 'uuid' }],
  [/^(text|citext|n?varchar|character varying)$/, { kind: 'text' }],
  [/^(real|double( precision)?)$/, { kind: 'float' }],
  [/^(timestamp|datetime)/, { kind: 'object' }],
  [/^(date|numeric|decimal|character)$/, { kind: 'opaque' }],
];

function hasLoadSubscriber({ subscribers }: DataSource, { target }: EntityMetadata): boolean {
  return subscribers.some((subscriber) => {
    const heard = subscriber.afterLoad && (subscriber.listenTo?.() ?? Object);
    return (
      heard === target ||
      heard === Object ||
      (typeof heard === 'function' && lookUp(target, 'prototype') instanceof heard)
    );
  });
}

/** An entity, or an embedded object of one. That is one column, unless it holds a relation that could be read. */
export class Entity implements Table {
  readonly name: string;
  readonly columns = new Map<string, Column>();
  readonly relations = new Map<
    string,
    Omit<Relation, 'table'> & { table(): Entity; metadata?: RelationMetadata }
  >();
  readonly hasListeners: boolean;
  private readonly prototype: unknown;

  constructor(
    private readonly dataSource: DataSource,
    readonly metadata: EntityMetadata,
    readonly embedded?: EmbeddedMetadata,
  ) {
    this.name = embedded ? `${metadata.name}.${embedded.propertyName}` : metadata.name;
    this.prototype = lookUp(embedded?.type ?? metadata.target, 'prototype');
    this.hasListeners = metadata.afterLoadListeners.length > 0 || hasLoadSubscriber(dataSource, metadata);
    const own = metadata.columns.filter(
      (column) => !column.isVirtual && column.embeddedMetadata === embedded,
    );
    for (const column of own) this.columns.set(column.propertyName, this.columnOf(column));

    for (const inner of (embedded ?? metadata).embeddeds) {
      const table = (): Entity => new Entity(dataSource, metadata, inner);
      if (inner.relationsFromTree.length > 0)
        this.relations.set(inner.propertyName, { table, isList: false });
      else this.columns.set(inner.propertyName, { cost: COST.large, domain: undefined, isNullable: true });
    }
    for (const relation of metadata.relations.filter(
      ({ embeddedMetadata }) => embeddedMetadata === embedded,
    )) {
      this.relations.set(relation.propertyName, {
        table: () => new Entity(dataSource, relation.inverseEntityMetadata),
        isList: relation.isOneToMany || relation.isManyToMany,
        // The property itself gives a promise of this one.
        key: relation.isLazy ? `__${relation.propertyName}__` : undefined,
        metadata: relation,
      });
    }
  }

  uniqueKeys(): string[][] {
    const { primaryColumns, uniques, indices } = this.metadata;
    const declared = [...uniques, ...indices.filter(({ isUnique, where }) => isUnique && !where)];
    return [primaryColumns, ...declared.map(({ columns }) => columns)].map((key) =>
      key.map(({ propertyPath }) => propertyPath),
    );
  }

  /** A listener may set any property, and a subclass in the same table may have any. */
  computes(name: string): boolean {
    const { relationIds, discriminatorColumn } = this.metadata;
    const isIds = relationIds.some(({ propertyName }) => propertyName === name);
    return this.hasListeners || !!discriminatorColumn || isIds || this.hasCode(name);
  }

  /** With no key, as in a view, TypeORM takes rows for one if their fetched columns are equal. */
  needsAll(names: string[]): boolean {
    return (
      this.computes('') ||
      this.metadata.primaryColumns.length === 0 ||
      names.some((name) => this.computes(name))
    );
  }

  /** Whether a property is a getter or a method. */
  private hasCode(name: string): boolean {
    return isObject(this.prototype) && name in this.prototype && !this.relations.get(name)?.key;
  }

  private columnOf(column: ColumnMetadata): Column {
    const { isPrimary, isNullable, isSelect } = column;
    const cost = !isSelect ? COST.forbidden : isPrimary ? COST.key : COST.small;
    return { cost, domain: this.domainOf(column), isNullable, isHidden: !isSelect };
  }

  private domainOf(column: ColumnMetadata): Domain | undefined {
    const { transformer, isArray, isVirtualProperty, enum: values } = column;
    if (transformer || isArray || isVirtualProperty || this.hasCode(column.propertyName)) return undefined;
    // A listener that changed a key would break TypeORM itself.
    if (this.hasListeners && !column.isPrimary) return undefined;
    // TypeORM turns a member that looks like a number into one.
    if (values)
      return values.every((value) => typeof value === 'string') ? { kind: 'enum', values } : undefined;
    const type = this.dataSource.driver.normalizeType(column);
    return DOMAINS.find(([types]) => types.test(type))?.[1];
  }
}

export function entityOf({ table }: { table: Table }): Entity {
  if (table instanceof Entity) return table;
  throw new TypeError(`${table.name} is no entity of TypeORM`);
}

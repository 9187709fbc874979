// The parts of TypeORM that are used here, as 0.3 and 1.x both have them.
import { type AnyObject, isObject } from '../../runtime/core/kinds.js';
import type { Args } from '../projection/source.js';
import { lookUp } from '../projection/table.js';

interface Member {
  propertyName: string;
  /** With the names of the embedded objects around it. */
  propertyPath: string;
  embeddedMetadata?: EmbeddedMetadata;
}

export interface ColumnMetadata extends Member {
  isPrimary: boolean;
  isNullable: boolean;
  isSelect: boolean;
  isArray: boolean;
  isVersion: boolean;
  isUpdateDate: boolean;
  /** A foreign key that is no property of the entity. */
  isVirtual: boolean;
  /** One that a subquery gives. */
  isVirtualProperty: boolean;
  referencedColumn?: ColumnMetadata;
  transformer?: unknown;
  enum?: unknown[];
}

export interface RelationMetadata extends Member {
  isOneToMany: boolean;
  isManyToMany: boolean;
  isLazy: boolean;
  inverseEntityMetadata: EntityMetadata;
  inverseRelation?: RelationMetadata;
  joinColumns: ColumnMetadata[];
  inverseJoinColumns: ColumnMetadata[];
}

export interface EmbeddedMetadata {
  propertyPath: string;
  propertyName: string;
  type: unknown;
  embeddeds: EmbeddedMetadata[];
  relationsFromTree: RelationMetadata[];
}

export interface EntityMetadata {
  name: string;
  target: unknown;
  columns: ColumnMetadata[];
  primaryColumns: ColumnMetadata[];
  discriminatorColumn?: ColumnMetadata;
  relations: RelationMetadata[];
  embeddeds: EmbeddedMetadata[];
  relationIds: { propertyName: string }[];
  uniques: { columns: ColumnMetadata[] }[];
  indices: { columns: ColumnMetadata[]; isUnique: boolean; where?: string }[];
  afterLoadListeners: unknown[];
}

export interface Join {
  alias: { name: string };
  parentAlias?: string;
  relation?: RelationMetadata;
  condition?: string;
}

export interface Builder {
  expressionMap: { joinAttributes: Join[] };
  setFindOptions(options: Args): this;
  setParameter(name: string, value: unknown): this;
  callListeners(isOn: boolean): this;
  select(selection: string, alias: string): this;
  addSelect(selection: string, alias: string): this;
  innerJoin(relation: string, alias: string, condition?: string): this;
  andWhere(condition: string): this;
  andWhereInIds(ids: AnyObject[]): this;
  addGroupBy(column: string): this;
  getRawMany(): Promise<AnyObject[]>;
}

interface QueryRunner {
  broadcaster: { broadcast(event: 'Load', metadata: EntityMetadata, rows: AnyObject[]): Promise<void> };
  release(): Promise<void>;
}

export interface DataSource {
  options: { relationLoadStrategy?: string };
  driver: { normalizeType(column: ColumnMetadata): string };
  subscribers: { afterLoad?: unknown; listenTo?(): unknown }[];
  createQueryRunner(): QueryRunner;
}

export interface Manager {
  /** `connection` in 0.3. */
  dataSource?: DataSource;
  connection: DataSource;
  queryRunner?: QueryRunner;
  createQueryBuilder(target: unknown, alias: string): Builder;
  count(target: unknown, options: Args): Promise<number>;
  getRepository(target: unknown): Repository;
}

export interface Repository {
  target: unknown;
  manager: Manager;
  metadata: EntityMetadata;
}

export const dataSourceOf = (manager: Manager): DataSource => manager.dataSource ?? manager.connection;

export function isRepository(value: unknown): value is Repository {
  return isObject(value) && !!value.target && typeof lookUp(value, 'manager', 'getRepository') === 'function';
}

// A client's models as tables, from its private list of fields and the schema's text.
import { isObject } from '../../runtime/core/kinds.js';
import { badArgument } from '../projection/refusals.js';
import { COST, type Domain, listOf, lookUp, type Table } from '../projection/table.js';
import type { Client } from './client.js';
import { type Block, blocksOf, type FieldText } from './schema-text.js';

interface Field {
  name: string;
  kind: string;
  type: string;
  relationName?: unknown;
}

/** How a to-many relation's rows belong to a parent. */
export interface Link {
  parentKey: string[];
  /** The relation that points back. */
  opposite: string;
  /** Empty in a many-to-many relation, whose table in the middle has no model. */
  foreignKey: string[];
}

export interface Model extends Table {
  /** The columns that each computed field needs, through other computed fields too. */
  needs: Map<string, string[]>;
  /** For each relation that can be counted. */
  links: Map<string, Link>;
}

/** By a field's type and its native type. Any other, as JSON, may turn a value into null or null into a value. */
const DOMAINS: [RegExp, Domain][] = [
  [/^Int\.SmallInt$/, { kind: 'number', bits: 16 }],
  [/^Int\.(Int|Integer|Int4)?$/, { kind: 'number', bits: 32 }],
  [/^BigInt\.(BigInt|Int8)?$/, { kind: 'bigint', bits: 64 }],
  [/^Boolean\.(Boolean)?$/, { kind: 'boolean' }],
  [/^String\.Uuid$/, { kind: 'uuid' }],
  [/^String\.(\w*Text|N?(Var)?Char|String|Citext|ObjectId)?$/, { kind: 'text' }],
  [/^Float\.(DoublePrecision|Double|Real)?$/, { kind: 'float' }],
  [/^(DateTime|Decimal|Bytes)\./, { kind: 'object' }],
  [/^(Int|BigInt|Boolean|String|Float)\./, { kind: 'opaque' }],
];

/** A key of these domains is the same value on both sides of a relation. */
const KEY_DOMAINS = ['number', 'bigint', 'uuid', 'text', 'enum', 'boolean'];

function isField(value: unknown): value is Field {
  return isObject(value) && [value.name, value.kind, value.type].every((text) => typeof text === 'string');
}

function costOf({ name, kind, type }: Field): number {
  if (kind === 'unsupported') return COST.forbidden;
  if (kind === 'object' || type === 'Json' || type === 'Bytes') return COST.large;
  if (/^id$/i.test(name)) return COST.key;
  return type !== 'String' || /(Id|_id)$/.test(name) ? COST.small : COST.text;
}

function closureOf(name: string, computed: Map<string, string[]>): string[] {
  const names = new Set(computed.get(name));
  for (const need of names) for (const inner of computed.get(need) ?? []) names.add(inner);
  return [...names];
}

export class Schema {
  private readonly models = new Map<string, Model>();
  private readonly blocks: Map<string, Block>;

  constructor(private readonly client: Client) {
    const text = lookUp(client.raw, '_engineConfig', 'inlineSchema');
    this.blocks = blocksOf(typeof text === 'string' ? text : '');
  }

  model(name: string): Model {
    const model = this.models.get(name) ?? this.read(name);
    this.models.set(name, model);
    return model;
  }

  private fieldsOf(model: string): Field[] {
    return listOf(lookUp(this.client.raw, '_runtimeDataModel', 'models', model, 'fields')).filter(isField);
  }

  private read(name: string): Model {
    const { client } = this;
    const fields = this.fieldsOf(name);
    if (fields.length === 0)
      throw badArgument(
        `this version of Prisma does not show the fields of ${name}; Prisma 5, 6 and 7 are supported`,
      );
    const block = this.blocks.get(name);
    const computed = client.computedFields(name);
    const model: Model = {
      name,
      columns: new Map(),
      relations: new Map(),
      uniqueKeys: () => block?.uniqueKeys ?? [],
      // Where the extensions are not known, Prisma refuses a name that it does not know.
      computes: (key) => !client.isKnown || key === '_count' || computed.has(key),
      needs: new Map([...computed.keys()].map((key) => [key, closureOf(key, computed)])),
      links: new Map(),
    };
    for (const field of fields) {
      const text = block?.fields.get(field.name);
      // An object that is no model is a composite type, which is stored in the row.
      if (field.kind === 'object' && this.fieldsOf(field.type).length > 0) {
        model.relations.set(field.name, {
          table: () => this.model(field.type),
          isList: text?.isList ?? true,
        });
        const link = text?.isList && this.linkOf(name, field);
        if (link) model.links.set(field.name, link);
      } else {
        const cost = client.isOmitted(name, field.name) ? COST.forbidden : costOf(field);
        model.columns.set(field.name, {
          cost,
          domain: this.domainOf(name, field),
          isNullable: text?.isOptional ?? true,
        });
      }
    }
    return model;
  }

  private textOf(model: string, field: string): FieldText | undefined {
    return this.blocks.get(model)?.fields.get(field);
  }

  private domainOf(model: string, { name, kind, type }: Field): Domain | undefined {
    const text = this.textOf(model, name);
    if (!text || text.isList || this.client.computedFields(model).has(name)) return undefined;
    if (kind === 'enum') return { kind: 'enum', values: [...(this.blocks.get(type)?.fields.keys() ?? [])] };
    return DOMAINS.find(([types]) => types.test(`${type}.${text.native ?? ''}`))?.[1];
  }

  private linkOf(parent: string, { name, type, relationName }: Field): Link | undefined {
    const opposite = this.fieldsOf(type).find(
      (other) =>
        other.relationName === relationName &&
        other.type === parent &&
        (type !== parent || other.name !== name),
    );
    const text = opposite && this.textOf(type, opposite.name);
    if (!opposite || !text) return undefined;
    const parentKey = (text.isList ? this.blocks.get(parent)?.uniqueKeys[0] : text.references) ?? [];
    const isKeyPart = (field: Field): boolean =>
      KEY_DOMAINS.includes(this.domainOf(parent, field)?.kind ?? '') &&
      this.textOf(parent, field.name)?.native !== 'Citext';
    const parts = this.fieldsOf(parent).filter((field) => parentKey.includes(field.name));
    if (parts.length === 0 || !parts.every(isKeyPart)) return undefined;
    return { parentKey, opposite: opposite.name, foreignKey: text.fields };
  }
}

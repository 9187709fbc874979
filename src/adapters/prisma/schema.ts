// Prisma has no public list of a model's fields. All that is known of its private one is in this file.
import { badArgument } from '../projection/refusals.js';
import { COST, lookUp, type Table } from '../projection/table.js';
import { isObject } from '../../runtime/core/kinds.js';

interface Field {
  name: string;
  kind: string;
  type: string;
}

function isField(value: unknown): value is Field {
  return isObject(value) && [value.name, value.kind, value.type].every((text) => typeof text === 'string');
}

/** The list does not say which field is the key, so that is judged by its name. */
function costOf({ name, kind, type }: Field): number {
  if (kind === 'unsupported') return COST.forbidden;
  if (kind === 'object' || type === 'Json' || type === 'Bytes') return COST.large;
  if (/^id$/i.test(name)) return COST.key;
  return type !== 'String' || /(Id|_id)$/.test(name) ? COST.small : COST.text;
}

function tableNamed(name: string, client: unknown): Table {
  const models = lookUp(client, '_runtimeDataModel', 'models');
  const fields = lookUp(models, name, 'fields');
  if (!Array.isArray(fields) || !fields.every(isField)) {
    throw badArgument(`this version of Prisma does not show the fields of ${name}; Prisma 7 is supported`);
  }
  const omitted = lookUp(client, '_globalOmit', name.charAt(0).toLowerCase() + name.slice(1));
  // A computed field is in no list that can be reached from here. Prisma refuses a name that it does not know.
  const table: Table = { name, columns: new Map(), relations: new Map(), computes: () => true };
  for (const field of fields) {
    // An object that is no model is a composite type, which is stored in the row.
    if (field.kind === 'object' && lookUp(models, field.type)) {
      table.relations.set(field.name, () => tableNamed(field.type, client));
    } else {
      table.columns.set(field.name, lookUp(omitted, field.name) === true ? COST.forbidden : costOf(field));
    }
  }
  return table;
}

export function tableOf(delegate: unknown): Table {
  const name = lookUp(delegate, '$name');
  if (typeof name !== 'string') throw badArgument('expected a model of a Prisma client, such as prisma.post');
  return tableNamed(name, lookUp(delegate, '$parent'));
}

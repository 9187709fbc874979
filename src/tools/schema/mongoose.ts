// Where the type of a Mongoose document's `toJSON` is not true of what it gives.
import type TS from 'typescript';
import { type Form, listOf } from './forms.js';

export function isInMongoose(declaration: TS.Node | undefined): boolean {
  return !!declaration?.getSourceFile().fileName.includes('/node_modules/mongoose/');
}

/** The type adds these, though a subdocument has no version and may have no id. */
export function isAddedByMongoose({ name, declarations }: TS.Symbol): boolean {
  return name === '__v' || (name === '_id' && isInMongoose(declarations?.[0]));
}

/** A Buffer has been through its own `toJSON`. Before Mongoose 9, a UUID has that type too, and is text. */
export const MONGOOSE_BUFFER: Form[] = [
  {
    kind: 'object',
    fields: [
      { name: 'type', forms: [{ kind: 'literal', value: 'Buffer' }] },
      { name: 'data', forms: [listOf([{ kind: 'number', isInteger: true }])] },
    ],
    rest: [],
  },
  { kind: 'string' },
];

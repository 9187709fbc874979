// Why no query is made. A path here is the model's, and not the output's.
import { DtoError, type Reads } from '../../runtime/index.js';
import type { Declared } from './source.js';
import { lookUp, type Table } from './table.js';

export function badArgument(reason: string, dto = 'projection', steps: string[] = []): DtoError {
  return new DtoError('BAD_ARGUMENT', reason, { dto, steps });
}

/** The first of a DTO's fields that alone reads all of what is at a path. */
function fieldThatReads(dto: Declared, path: string[]): string | undefined {
  const isWhole = (reads: Reads): boolean => lookUp(reads, ...path) === true;
  return isWhole(dto.reads([])) ? undefined : dto.fields?.find((field) => isWhole(dto.reads(field)));
}

/** `callee` is the function that is given the row, if one is. */
export function wholeRow(dto: Declared, table: Table, path: string[], callee: string | undefined): DtoError {
  const field = fieldThatReads(dto, path);
  const reader = field === undefined ? 'the declaration' : `the field ${JSON.stringify(field)}`;
  const fix = callee?.endsWith('.from')
    ? 'To nest a DTO, use new in place of from'
    : 'Pass on only the columns that it needs, or wrap the function in impl_helper where it is declared, in a ' +
      'file that the build step compiles';
  const reason = callee
    ? `${reader} gives ${callee} a row of ${table.name}, and what that function reads is not known. ${fix}`
    : `${reader} may read any column of a row of ${table.name}. The row is sent whole, is returned by a helper, ` +
      'is indexed by a key that is not known, or goes to a method, a context or console.log. Pass on only the ' +
      'columns that are needed, or wrap the row in a DTO. `npx impl-dto check` shows the line, which may be in ' +
      'a nested DTO. docs/queries.md lists each case';
  return new DtoError('UNKNOWN_READS', reason, { dto: dto.name, steps: path });
}

export function unknownName(
  dto: Declared,
  table: Table,
  path: string[],
  origin?: { cause: unknown },
): DtoError {
  return new DtoError(
    'UNKNOWN_READS',
    `this is neither a column nor a relation of ${table.name}. Check the table and the spelling, or compute ` +
      'the value in the declaration',
    { dto: dto.name, steps: path, ...origin },
  );
}

export function hidden(dto: Declared, path: string[]): DtoError {
  const reason =
    'this column has select: false, so a whole row lacks it. To send it all the same, name it in also';
  return new DtoError('UNKNOWN_READS', reason, { dto: dto.name, steps: path });
}

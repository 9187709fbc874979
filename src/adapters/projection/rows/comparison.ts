// Where SQL agrees with JavaScript on one column's value, if that is not null.
import { isObject } from '../../../runtime/core/kinds.js';
import type { Domain } from '../table.js';
import { all, type Comparator, type Condition, type Scalar } from './condition.js';
import type { Operator } from './uses.js';

/** The rows that may pass a test, and those that may fail it. If it is exact, no row is among both. */
export interface Split {
  pass: Condition;
  fail: Condition;
  isExact: boolean;
}

export const UNDECIDED: Split = { pass: true, fail: true, isExact: false };

export const constant = (passes: boolean): Split => ({ pass: passes, fail: !passes, isExact: true });

export const negated = <Sides extends Split>(sides: Sides): Sides => ({
  ...sides,
  pass: sides.fail,
  fail: sides.pass,
});

const OPPOSITE = { '=': '<>', '<>': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** A database refuses a parameter that has one of these. */
const UNSENDABLE = /[\0\p{Surrogate}]/u;

/** A float may be rounded on its way to a row, at worst to six digits. */
const FLOAT_ERROR = 1e-5;
const LARGEST_FLOAT = 1e30;

function compare(column: string, comparator: Comparator, value: Scalar): Condition {
  return { kind: 'compare', column, comparator, value };
}

function exact(column: string, comparator: Comparator, value: Scalar): Split {
  const fail = compare(column, OPPOSITE[comparator], value);
  return { pass: compare(column, comparator, value), fail, isExact: true };
}

function ofInteger(
  column: string,
  { kind, bits }: Extract<Domain, { bits: number }>,
  operator: Operator,
  value: number | bigint,
): Split {
  const round = operator === '<' || operator === '>=' ? Math.ceil : Math.floor;
  if (typeof value === 'number' && !Number.isSafeInteger(operator === '===' ? value : round(value)))
    return UNDECIDED;
  const whole = BigInt(typeof value === 'number' ? round(value) : value);
  // The database would refuse the parameter.
  if (BigInt.asIntN(bits, whole) !== whole) return UNDECIDED;
  return exact(column, operator === '===' ? '=' : operator, kind === 'bigint' ? whole : Number(whole));
}

/** Nothing is said of the rows that fail: NaN fails every test in JavaScript, and Postgres sorts it last. */
function ofFloat(column: string, operator: Operator, value: number): Split {
  if (Math.abs(value) > LARGEST_FLOAT) return UNDECIDED;
  const error = Math.max(Math.abs(value), 1) * FLOAT_ERROR;
  const above = operator.startsWith('<') || compare(column, '>', value - error);
  const below = operator.startsWith('>') || compare(column, '<', value + error);
  return { ...UNDECIDED, pass: all(above, below) };
}

function equality(column: string, domain: Domain, value: unknown): Split {
  // Each object in a row is new, and so equals none of the caller's.
  if (value == null || isObject(value)) return constant(false);
  switch (domain.kind) {
    case 'number':
      return typeof value === 'number' ? ofInteger(column, domain, '===', value) : constant(false);
    case 'bigint':
      return typeof value === 'bigint' ? ofInteger(column, domain, '===', value) : constant(false);
    case 'float':
      return typeof value === 'number' ? ofFloat(column, '===', value) : constant(false);
    case 'boolean':
      if (typeof value !== 'boolean') return constant(false);
      return { pass: compare(column, '=', value), fail: compare(column, '=', !value), isExact: true };
    case 'uuid':
      return typeof value === 'string' && UUID.test(value) ? exact(column, '=', value) : constant(false);
    case 'enum':
      if (typeof value !== 'string') return constant(false);
      return domain.values.includes(value) ? exact(column, '=', value) : UNDECIDED;
    case 'text':
      if (typeof value !== 'string') return constant(false);
      // A collation may find more texts equal than JavaScript does, and no schema says which a column has.
      return UNSENDABLE.test(value) ? UNDECIDED : { ...UNDECIDED, pass: compare(column, '=', value) };
    case 'object':
      return constant(false);
    case 'digits':
    case 'opaque':
      return UNDECIDED;
  }
}

/** `item[column] <operator> value` */
export function comparison(column: string, domain: Domain, operator: Operator, value: unknown): Split {
  if (value === undefined || Number.isNaN(value)) return constant(false);
  if (operator === '===') return equality(column, domain, value);
  if ('bits' in domain && (typeof value === 'number' || typeof value === 'bigint'))
    return ofInteger(column, domain, operator, value);
  return domain.kind === 'float' && typeof value === 'number' ? ofFloat(column, operator, value) : UNDECIDED;
}

/** `item[column]` as a condition. */
export function truthiness(column: string, domain: Domain): Split {
  switch (domain.kind) {
    case 'number':
      return exact(column, '<>', 0);
    case 'bigint':
      return exact(column, '<>', BigInt(0));
    case 'boolean':
      return equality(column, domain, true);
    case 'text':
      return negated(equality(column, domain, ''));
    case 'enum':
      return domain.values.includes('') ? UNDECIDED : constant(true);
    case 'uuid':
    case 'object':
      return constant(true);
    case 'digits':
    case 'float':
    case 'opaque':
      return UNDECIDED;
  }
}

// Whether a value that a doc tag gives is one that the schema accepts.
import { ENCODED, fieldOf, type Form, isRequired } from './forms.js';

export interface Constraints {
  integer?: boolean;
  format?: string;
  pattern?: string;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
}

const isWithin = (value: number, least = -Infinity, most = Infinity): boolean =>
  value >= least && value <= most;

export function meets(value: unknown, constraints: Constraints): boolean {
  const { integer, pattern = '', minimum, maximum, minLength, maxLength, minItems, maxItems } = constraints;
  if (typeof value === 'number')
    return isWithin(value, minimum, maximum) && (!integer || Number.isInteger(value));
  if (typeof value === 'string')
    return isWithin([...value].length, minLength, maxLength) && new RegExp(pattern, 'u').test(value);
  return !Array.isArray(value) || isWithin(value.length, minItems, maxItems);
}

function fitsForm(value: unknown, form: Form, met: Form[]): boolean {
  switch (form.kind) {
    case 'open':
      return true;
    case 'omitted':
      return false;
    case 'null':
      return value === null;
    case 'literal':
      return value === form.value;
    case 'number':
      return form.isInteger ? Number.isInteger(value) : Number.isFinite(value);
    case 'string':
      return typeof value === 'string' && (!form.encoding || new RegExp(ENCODED[form.encoding]).test(value));
    case 'ref':
      // Two DTOs may hand over to each other.
      return !met.includes(form) && fits(value, form.definition.read().forms, [...met, form]);
    case 'array':
      return (
        Array.isArray(value) &&
        value.length >= form.required &&
        value.every((item, index) => fits(item, form.leading[index] ?? form.rest))
      );
    case 'object':
      return (
        typeof value === 'object' &&
        value !== null &&
        !Array.isArray(value) &&
        form.fields.every((field) => !isRequired(form, field) || Object.hasOwn(value, field.name)) &&
        Object.entries(value).every(([key, member]) => {
          const forms = fieldOf(form, key)?.forms ?? form.rest;
          return !forms || fits(member, forms);
        })
      );
  }
}

export function fits(value: unknown, forms: Form[], met: Form[] = []): boolean {
  return forms.some((form) => fitsForm(value, form, met));
}

// Follows references from the exported DTOs, to find and name all that the document must hold.
import { SchemaError } from './errors.js';
import { type Definition, type Described, type Form, partsOf } from './forms.js';
import { readTags } from './tags.js';

interface Catalogue {
  /** In the order of the names. */
  names: Map<Definition, string>;
  warnings: string[];
}

function nameAll(definitions: Definition[]): Map<Definition, string> {
  const named = new Map<string, Definition>();
  for (const definition of definitions.filter(({ isDto }) => isDto)) {
    const other = named.get(definition.name);
    if (other) {
      throw new SchemaError(
        'DUPLICATE_NAME',
        `Two DTOs are named ${definition.name}: at ${other.place} and at ${definition.place}.`,
        'Rename one, or re-export it under another name from the file that you pass.',
      );
    }
    named.set(definition.name, definition);
  }
  // Nobody asked for a recursive type by name, so it gives way.
  for (const definition of definitions.filter(({ isDto }) => !isDto)) {
    const stem = definition.name.replace(/\W/g, '_');
    let name = stem;
    for (let count = 2; named.has(name); count++) name = stem + count;
    named.set(name, definition);
  }
  return new Map(
    [...named].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, definition]) => [definition, name]),
  );
}

function tagWarnings(described: Described, path: string): string[] {
  return readTags(described).rejected.map(
    ({ tag, reason }) =>
      `${tag.place}: @${tag.name} of ${path} ${reason}. It is left out. Fix: Mend or remove the tag.`,
  );
}

function formWarnings(form: Form, place: string, path: string): string[] {
  if (form.kind === 'open')
    return [`${place}: ${path} ${form.warning}, so its schema accepts anything. Fix: ${form.fix}`];
  if (form.kind !== 'object') return [];
  const warnings = form.fields.flatMap((field) => tagWarnings(field, `${path}.${field.name}`));
  if (!form.unsure) return warnings;
  return [
    `${place}: ${path} is written whole, and a library's class, ${form.unsure.className}, may hold other fields ` +
      'than it declares, so its schema requires none of them. Fix: Convert it, or list the fields to send.',
    ...warnings,
  ];
}

export function catalogueOf(exported: Definition[]): Catalogue {
  const reached = new Set(exported);
  const warnings: string[] = [];
  const visit = (forms: Form[], place: string, path: string): void => {
    for (const form of forms) {
      if (form.kind === 'ref') reached.add(form.definition);
      warnings.push(...formWarnings(form, place, path));
      for (const [step, inner] of partsOf(form)) visit(inner, place, path + step);
    }
  };
  for (const { name, place, read } of reached) {
    warnings.push(...tagWarnings(read(), name));
    visit(read().forms, place, name);
  }
  return { names: nameAll([...reached]), warnings: [...new Set(warnings)] };
}

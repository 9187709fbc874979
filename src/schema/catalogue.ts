// Follows references from the exported DTOs, to find and name all that the document must hold.
import { SchemaError } from './errors.js';
import { type Definition, type Form, partsOf } from './forms.js';

export interface Catalogue {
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

export function catalogueOf(exported: Definition[]): Catalogue {
  const reached = new Set(exported);
  const warnings = new Set<string>();
  const visit = (forms: Form[], path: string): void => {
    for (const form of forms) {
      if (form.kind === 'ref') reached.add(form.definition);
      if (form.kind === 'open') warnings.add(`${path} ${form.warning}, so its schema accepts anything.`);
      for (const [step, inner] of partsOf(form)) visit(inner, path + step);
    }
  };
  for (const { name, place, read } of reached) visit(read().forms, `${place}: ${name}`);
  return { names: nameAll([...reached]), warnings: [...warnings] };
}

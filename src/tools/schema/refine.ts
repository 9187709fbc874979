// A return type says `string` where the function returns a Date, and an interface where it returns a wrapper.
// This adds what the returned expressions show to what the return type promises.
import {
  type ArrayForm,
  type DocTag,
  type Field,
  fieldOf,
  type Form,
  formsOfKind,
  hasOnly,
  isAbsence,
  mergeDocs,
  type ObjectForm,
  partsOf,
} from './forms.js';

const isDtoRef = (form: Form): boolean => form.kind === 'ref' && form.definition.isDto;

const unfold = (form: Form): Form[] =>
  form.kind === 'ref' && !form.definition.isDto ? form.definition.read().forms : [form];

export function refine(promised: Form[], returned: Form[]): Form[] {
  const dtos = returned.filter(isDtoRef);
  const others = returned.filter((form) => !isDtoRef(form) && !isAbsence(form));
  if (others.some(({ kind }) => kind === 'open' || kind === 'ref')) return promised;
  if (!others.length && !dtos.length) return promised;
  const forms = promised.flatMap(unfold);
  return [
    ...dtos,
    ...(others.length ? forms.map((form) => refineForm(form, others)) : forms.filter(isAbsence)),
  ];
}

function refineForm(promised: Form, returned: Form[]): Form {
  if (promised.kind === 'array') return refineArray(promised, formsOfKind(returned, 'array'));
  if (promised.kind === 'object') return refineObject(promised, formsOfKind(returned, 'object'));
  if (promised.kind !== 'string') return promised;
  const [first, ...rest] = formsOfKind(returned, 'string');
  const hasText = formsOfKind(returned, 'literal').some(({ value }) => typeof value === 'string');
  return first && !hasText && rest.every(({ encoding }) => encoding === first.encoding) ? first : promised;
}

function refineArray(promised: ArrayForm, returned: ArrayForm[]): Form {
  const itemsAt = (index: number): Form[] => returned.flatMap(({ leading, rest }) => leading[index] ?? rest);
  const later = returned.flatMap(({ leading, rest }) => [
    ...leading.slice(promised.leading.length).flat(),
    ...rest,
  ]);
  return {
    ...promised,
    leading: promised.leading.map((item, index) => refine(item, itemsAt(index))),
    rest: refine(promised.rest, later),
  };
}

/** Whether a returned object may be this member of a promised union, going by its keys and its tags. */
function mayBe(returned: ObjectForm, promised: ObjectForm): boolean {
  return promised.fields.every(({ name, forms }) => {
    const field = fieldOf(returned, name);
    if (!field) return forms.some(({ kind }) => kind === 'omitted' || kind === 'open');
    const [tags, allowed] = [formsOfKind(field.forms, 'literal'), formsOfKind(forms, 'literal')];
    if (tags.length < field.forms.length || allowed.length < forms.length) return true;
    return tags.some((tag) => allowed.some(({ value }) => value === tag.value));
  });
}

/** A tag holds of a field only if it does wherever the field is returned. */
function sharedTags({ tags = [] }: Field, sources: Field[]): DocTag[] {
  return tags.filter(({ name, text }) =>
    sources.every((source) => source.tags?.some((tag) => tag.name === name && tag.text === text)),
  );
}

function refineObject(promised: ObjectForm, objects: ObjectForm[]): Form {
  const returned = objects.filter((object) => mayBe(object, promised));
  if (!returned.length) return promised;
  const keys = [...returned, promised].flatMap((object) => object.fields.map(({ name }) => name));
  const inWrittenOrder = [...promised.fields].sort((a, b) => keys.indexOf(a.name) - keys.indexOf(b.name));
  const fields = inWrittenOrder.map((field) => {
    const sources = returned.flatMap((object) => fieldOf(object, field.name) ?? []);
    // An object that is not exact may hold the field without saying so.
    const isHidden = returned.some((object) => object.rest?.length !== 0 && !fieldOf(object, field.name));
    const written = isHidden ? [] : sources.flatMap(({ forms }) => forms);
    const docs = sources.map((source) => ({ ...source, tags: isHidden ? [] : sharedTags(source, sources) }));
    return { name: field.name, forms: refine(field.forms, written), ...mergeDocs(field, ...docs) };
  });
  const unsure = returned.find((object) => object.unsure)?.unsure;
  if (!promised.rest) {
    return {
      ...promised,
      fields,
      unsure,
      rest: returned.every((object) => hasOnly(object, fields)) ? [] : undefined,
    };
  }
  const values = returned.flatMap(partsOf).flatMap(([, forms]) => forms);
  return { ...promised, fields, unsure, rest: refine(promised.rest, values) };
}

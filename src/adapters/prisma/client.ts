// Prisma has no public way to ask a client for its schema or its extensions. What is private is read only here
// and in schema.ts.
import { isObject } from '../../runtime/core/kinds.js';
import { entriesOf, invoke, listOf, lookUp } from '../projection/table.js';

/** The key of a model in a client: `post` for `Post`. */
export const keyOf = (model: string): string => model.charAt(0).toLowerCase() + model.slice(1);

/**
 * The client that a model belongs to. `$parent` is the one before its last extension, so the model is made to
 * start a request, which is caught before it goes anywhere.
 */
function ownerOf(delegate: unknown): unknown {
  const original = lookUp(delegate, '$parent', '_originalClient');
  if (!isObject(original) || Object.hasOwn(original, '_request')) return undefined;
  const owners: unknown[] = [];
  original._request = function (this: unknown): Promise<void> {
    owners.push(this);
    return Promise.resolve();
  };
  try {
    invoke(invoke(delegate, 'findRaw'), 'then');
  } catch {
    // Then the extensions stay unknown, and only columns are chosen.
  } finally {
    delete original._request;
  }
  return owners[0];
}

export class Client {
  readonly raw: unknown;
  /** Newest first. Absent if this version of Prisma does not show them. */
  private readonly extensions: unknown[] | undefined;

  constructor(delegate: unknown) {
    const owner = ownerOf(delegate);
    this.raw = owner ?? lookUp(delegate, '$parent');
    const chain = lookUp(owner, '_extensions');
    if (!isObject(chain) || !('head' in chain)) return;
    this.extensions = [];
    for (let link = chain.head; link; link = lookUp(link, 'previous'))
      this.extensions.push(lookUp(link, 'extension'));
  }

  get isKnown(): boolean {
    return this.extensions !== undefined;
  }

  /** Whether the user's code sees this method's argument or result, and may change either. */
  isIntercepted(model: string, method: string): boolean {
    if (listOf(lookUp(this.raw, '_middlewares', 'query', '_middlewares')).length > 0) return true;
    if (listOf(lookUp(this.raw, '_middlewares', '_middlewares')).length > 0) return true;
    return (this.extensions ?? []).some(
      (extension) =>
        lookUp(extension, 'query', '$allOperations') ||
        [keyOf(model), '$allModels'].some(
          (key) =>
            lookUp(extension, 'query', key, '$allOperations') ||
            lookUp(extension, 'query', key, method) ||
            lookUp(extension, 'model', key, method),
        ),
    );
  }

  /** The fields that result extensions give a model, each with the names that it needs. */
  computedFields(model: string): Map<string, string[]> {
    const fields = new Map<string, string[]>();
    for (const extension of this.extensions ?? []) {
      for (const key of [keyOf(model), '$allModels']) {
        for (const [name, field] of entriesOf(lookUp(extension, 'result', key))) {
          const needs = entriesOf(lookUp(field, 'needs')).flatMap(([need, isNeeded]) =>
            isNeeded ? [need] : [],
          );
          fields.set(name, [...(fields.get(name) ?? []), ...needs]);
        }
      }
    }
    return fields;
  }

  /** A model with no extensions, in the same transaction. None of them applies to a relation's rows in a query. */
  plainModel(model: string): unknown {
    let plain = lookUp(this.raw, '_appliedParent');
    for (let left = this.extensions?.length ?? 0; left > 1; left--) plain = lookUp(plain, '_appliedParent');
    return lookUp(plain, keyOf(model));
  }

  get provider(): string {
    return String(lookUp(this.raw, '_activeProvider'));
  }

  get hasOmit(): boolean {
    const [major = 0, minor = 0] = String(lookUp(this.raw, '_clientVersion')).split('.').map(Number);
    return (
      major > 6 ||
      (major === 6 && minor >= 2) ||
      listOf(lookUp(this.raw, '_previewFeatures')).includes('omitApi')
    );
  }

  isOmitted(model: string, column: string): boolean {
    return lookUp(this.raw, '_globalOmit', keyOf(model), column) === true;
  }
}

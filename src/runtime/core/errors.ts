import { isObject } from './kinds.js';
import { LONGEST_PATH_IN_MESSAGE } from './limits.js';

/** Why a serializer failed. `docs/errors.md` gives the fix for each. */
export type DtoErrorCode =
  | 'NULL_MODEL'
  | 'PROMISE_MODEL'
  | 'NOT_A_LIST'
  | 'NOT_A_RECORD'
  | 'FUNCTION_THREW'
  | 'REJECTED'
  | 'UNRESOLVED_PROMISE'
  | 'STREAM_AS_VALUE'
  | 'SOURCE_CONSUMED'
  | 'BAD_MAP_KEY'
  | 'CYCLE'
  | 'TOO_DEEP'
  | 'TOO_LARGE'
  | 'COPIED_WRAPPER'
  | 'NOT_EXPANDED'
  | 'UNKNOWN_READS'
  | 'MISSING_READ'
  | 'CALLED_TWICE'
  | 'BAD_ARGUMENT'
  | 'SECRET_FIELD';

/** One step of a path: an object's key or a list's index. */
export type Step = string | number;

export interface Origin {
  dto?: string;
  steps?: readonly Step[];
  cause?: unknown;
}

const BRAND = Symbol.for('impl_dto.error');

function isWord(text: string): boolean {
  return [...text].every(
    (sign) => sign.toLowerCase() !== sign.toUpperCase() || '_$0123456789'.includes(sign),
  );
}

function formatStep(step: Step, index: number): string {
  // Numbers, and the empty key, are bracketed.
  if (!isNaN(+step) || !isWord(`${step}`)) return `[${JSON.stringify(step)}]`;
  return index ? `.${step}` : `${step}`;
}

/** What every failure of a serializer throws. The error that started it, if any, is its `cause`. */
export class DtoError extends Error {
  override name = 'DtoError';
  /** A stable name for the kind of failure. */
  readonly code: DtoErrorCode;
  /** Where in the output it failed, as `[3].author.name`. Empty at the root. */
  readonly path: string;
  /** The error that your function threw, or that a promise was rejected with. */
  declare readonly cause?: unknown;

  constructor(code: DtoErrorCode, reason: string, origin: Origin = {}) {
    const path = origin.steps?.map(formatStep).join('') ?? '';
    const shown = path.length > LONGEST_PATH_IN_MESSAGE ? `${path.slice(0, LONGEST_PATH_IN_MESSAGE)}…` : path;
    super(`${origin.dto ?? 'impl_dto'}${shown && ` at ${shown}`}: ${reason}`, origin);
    this.code = code;
    this.path = path;
    // The brand holds the reason, so that an outer serializer can restate it under its own path.
    Object.defineProperty(this, BRAND, { value: reason });
  }

  /** @internal The ESM and CommonJS copies of this class may both be loaded, and are one to a user. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === DtoError ? !!reasonOf(value) : super[Symbol.hasInstance](value);
  }
}

/** A `DtoError`'s message without the DTO and the path. */
export function reasonOf(error: unknown): string | undefined {
  const reason = isObject(error) && error[BRAND];
  return typeof reason === 'string' ? reason : undefined;
}

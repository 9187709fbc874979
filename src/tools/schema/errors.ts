export type SchemaErrorCode =
  | 'NO_DTO'
  | 'UNTYPED_DTO'
  | 'TYPE_ERROR'
  | 'DUPLICATE_NAME'
  | 'BAD_NAME'
  | 'ENDLESS_TYPE'
  | 'BAD_OUT_FILE'
  | 'OUT_OF_DATE';

/** A mistake that the user can mend. The codes are stable, and `docs/schema.md` lists them. */
export class SchemaError extends Error {
  override name = 'SchemaError';

  constructor(
    readonly code: SchemaErrorCode,
    cause: string,
    fix: string,
  ) {
    super(`${code}: ${cause}\nFix: ${fix}`);
  }
}

import { ToolError } from '../errors.js';

type SchemaErrorCode =
  | 'NO_DTO'
  | 'UNTYPED_DTO'
  | 'TYPE_ERROR'
  | 'DUPLICATE_NAME'
  | 'BAD_NAME'
  | 'ENDLESS_TYPE'
  | 'BAD_OUT_FILE'
  | 'OUT_OF_DATE';

export class SchemaError extends ToolError<SchemaErrorCode> {
  override name = 'SchemaError';
}

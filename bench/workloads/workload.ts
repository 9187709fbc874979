import type { DtoClass } from 'impl_dto.macro';

export interface Workload<Row> {
  name: string;
  /** One call writes one input, a row or a list of rows. Calls take the inputs in turn. */
  inputs: Row[] | Row[][];
  /** Makes the inputs anew before each pass through them, outside the time that is measured. */
  fetch?(): Row[][];
  Dto: DtoClass<Row, unknown>;
  byHand(row: Row): object;
  /** The same mapping for libraries that map field by field: a column's name, or a function of the row. */
  rules: Record<string, (keyof Row & string) | ((row: Row) => unknown)>;
  /** Fields that have no schema. */
  freeForm?: string[];
}

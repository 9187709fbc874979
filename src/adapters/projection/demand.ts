// What a DTO asks of its model under one fieldset.
import type { Reads } from '../../runtime/index.js';
import type { Uses } from './rows/uses.js';
import type { Fieldset } from './types.js';

export interface Demand {
  reads: Reads;
  bind(context: unknown): { uses: Uses; isCurrent(): boolean };
}

export function demandOf(Dto: { reads(fields?: Fieldset): Reads }, fields: Fieldset): Demand {
  const uses: Uses = { asList: undefined, properties: new Map() };
  return { reads: Dto.reads(fields), bind: () => ({ uses, isCurrent: () => true }) };
}

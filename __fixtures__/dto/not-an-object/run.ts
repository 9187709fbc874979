import { IdResponse } from './input';

export const actual = new IdResponse.Record({
  known: { table: 'user', key: 'k' },
  unsaved: { table: 'user' },
});
export const byHand = { known: 'k', unsaved: null };

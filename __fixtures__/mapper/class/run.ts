import { Account, toAccount } from './input';

const body = { id: 1, name: 'Marie', role: 'admin', loginCount: 9 };

export const actual = toAccount(body);
export const byHand = Object.assign(new Account(), { id: 1, name: 'Marie' });

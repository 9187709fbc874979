import { toChanges } from './input';

export const actual = [{}, { name: 'Ada' }, { born: null }, { born: '1815-12-10' }].map(toChanges);
export const byHand = [{}, { name: 'Ada' }, { born: null }, { born: new Date('1815-12-10') }];

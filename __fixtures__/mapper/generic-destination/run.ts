import { toAged, toPage } from './input';

export const actual = [toPage({ items: [{ name: 'a', id: 1 }], next: 'b' }), toAged({ age: 123 })];
export const byHand = [{ items: [{ name: 'a' }], next: 'b' }, { age: '123' }];

import { Row } from './input';

export const actual = new Row.Vec([{ id: 10 }]);
export const byHand = [{ id: 13, all: [1, 2, 4, 5], keys: 6, outer: 7 }];

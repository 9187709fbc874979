import { PostResponse } from './input';

export const isAsync = true;
export const actual = new PostResponse.Vec([{ authorId: 1, editorId: 2 }], async (id) => `user${id}`);
export const byHand = [{ author: 'USER1', editor: { name: 'user2' } }];

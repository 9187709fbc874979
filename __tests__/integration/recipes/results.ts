// What the handlers of the adapted servers give. `toJSON` is spoilt, so that only the fast way can pass.
import { json } from 'impl_dto.macro';
import { listUsers } from './db.js';
import { UserResponse } from './dto.js';

const fastOnly = (wrapper: object) => Object.assign(wrapper, { toJSON: () => 'the slow way' });
const users = async () => new UserResponse.Vec(await listUsers());

export const results: Record<string, () => unknown> = {
  '/sent': async () => fastOnly(await users()),
  '/later': () => fastOnly(json(users())),
  '/rejected': () => json({ later: Promise.reject(new Error('no')) }),
  '/plain': () => ({ ok: true }),
};

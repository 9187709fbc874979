// What the page says of types. Only tsc reads this.
import { Hono } from 'hono';
import { hc, type InferResponseType } from 'hono/client';
import type { Dto, Serializer } from 'impl_dto.macro';
import { UserResponse } from './dto.js';

const users: InstanceType<typeof UserResponse.Vec> = new UserResponse.Vec([]);
export const anyUsers: Serializer<Dto<typeof UserResponse>[]> = users;

export const app = new Hono().get('/typed', (c) => c.json(users)).get('/untyped', () => users.toResponse());
export const client = hc<typeof app>('/');

export const joined = (data: InferResponseType<typeof client.typed.$get>): string => data[0].joined_at;
// @ts-expect-error it is not in the DTO
export const password = (data: InferResponseType<typeof client.typed.$get>) => data[0].password;
// @ts-expect-error a Response has no type for its body
export const untyped = (data: InferResponseType<typeof client.untyped.$get>) => data[0];

// What the page warns of.
import Fastify from 'fastify';
import { listUsers } from './db.js';
import { UserResponse } from './dto.js';
import { schema } from './fastify-schema.js';

export const app = Fastify();

app.get('/vec', { schema }, async () => new UserResponse.Vec(await listUsers()));

const objectSchema = { response: { 200: schema.response[200].items } };

app.get('/one', { schema: objectSchema }, async () => new UserResponse.Option((await listUsers())[0]));

app.get('/spread', { schema: objectSchema }, async () => ({
  ...new UserResponse.Option((await listUsers())[0]),
}));

app.get('/bytes', async () => new UserResponse.Vec(await listUsers()).toBytes());

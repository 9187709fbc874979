import Fastify from 'fastify';
import { schema } from './fastify-schema.js';
import { sendWrappers } from './fastify-wrappers.js';
import { results } from './results.js';

export const app = Fastify().addHook('preSerialization', sendWrappers);

for (const [path, result] of Object.entries(results)) {
  app.get(path, path === '/sent' ? { schema } : {}, async () => result());
}

// Serves a built recipe with the framework that its name starts with.
import { pathToFileURL } from 'node:url';
import { announce } from './announce.mjs';

const [folder, name] = process.argv.slice(2);
const load = (module) => import(pathToFileURL(`${folder}/${module}.js`));
const host = '127.0.0.1';

const LISTENERS = {
  express: ({ app }) => app.listen(0, host),
  async fastify({ app }) {
    await app.listen({ port: 0, host });
    return app.server;
  },
  async hono({ app }) {
    const { serve } = await import('@hono/node-server');
    return serve({ fetch: app.fetch, port: 0, hostname: host });
  },
  async nest({ UsersController }) {
    const { Module } = await import('@nestjs/common');
    const { NestFactory } = await import('@nestjs/core');
    class AppModule {}
    Module({ controllers: [UsersController] })(AppModule);
    return (await NestFactory.create(AppModule)).listen(0, host);
  },
  async next() {
    const { createServer } = await import('node:http');
    const app = (await import('next')).default({ dir: folder });
    await app.prepare();
    return createServer(app.getRequestHandler()).listen(0, host);
  },
};

const { cursor } = await load('db');
const { UserResponse } = await load('dto');

announce(await LISTENERS[name.split('-')[0]](name === 'next' || (await load(name))), {
  isCompiled: () => UserResponse.compiled,
  cursor: (settings) => Object.assign(cursor, settings),
});

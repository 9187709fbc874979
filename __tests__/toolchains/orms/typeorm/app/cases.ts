// One route of a Nest app with class-transformer, with a DTO, and with a projection.
import { Module, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { TypeOrmModule } from '@nestjs/typeorm';
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { DataSource } from 'typeorm';
import { close, connection } from '../driver.js';
import * as withDto from './after.js';
import * as withClassTransformer from './before.js';
import { Photo, Team, User } from './entities.js';
import * as withProjection from './projected.js';

after(close);

async function bodiesFrom(controller: Type, paths = ['', '?full=1']): Promise<string[]> {
  const database = TypeOrmModule.forRoot({ ...connection, entities: [Photo, Team, User], synchronize: true });
  @Module({ imports: [database, TypeOrmModule.forFeature([User])], controllers: [controller] })
  class App {}
  const app = await NestFactory.create(App, { logger: ['error'] });
  const { manager } = app.get(DataSource);
  const ada = { id: 1, first: 'Ada', last: 'King', password: 'secret' };
  await manager.save(Team, { id: 1, name: 'Engines' });
  await manager.save(User, [
    { ...ada, team: { id: 1 } },
    { ...ada, id: 2, first: 'Bob' },
  ]);
  await manager.save(Photo, { url: '/1.png', storageKey: 'key', user: { id: 1 } });
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const bodies = [];
  for (const path of paths) bodies.push(await (await fetch(`${url}/users${path}`)).text());
  await app.close();
  return bodies;
}

for (const [way, { UsersController }] of Object.entries({ withClassTransformer, withDto, withProjection })) {
  test(`${way}: a relation that is not loaded is left out, and an empty one is null or []`, async () => {
    assert.deepEqual(await bodiesFrom(UsersController), [
      '[{"id":1,"name":"Ada King"},{"id":2,"name":"Bob King"}]',
      '[{"id":1,"team":{"id":1,"name":"Engines"},"photos":[{"url":"/1.png"}],"name":"Ada King"},' +
        '{"id":2,"team":null,"photos":[],"name":"Bob King"}]',
    ]);
  });
}

test('a route that has not moved yet still hides the password', async () => {
  assert.deepEqual(await bodiesFrom(withDto.UsersController, ['/first']), ['{"id":1,"name":"Ada King"}']);
});

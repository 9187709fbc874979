import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DtoInterceptor } from 'impl_dto.macro/nest';
import { InsideController, OutsideController, RequiredController, UsersController } from './controllers.js';
import { setUp } from './set-up.js';
import { setUpSwagger } from './swagger.js';

@Module({ controllers: [UsersController, OutsideController, InsideController, RequiredController] })
class AppModule {}

const adapter = process.argv[2] === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
const app = await NestFactory.create(AppModule, adapter, { logger: ['error'] });
if (process.argv[3] === 'a file') setUpSwagger(app.useGlobalInterceptors(new DtoInterceptor()));
else setUp(app);
await app.listen(0, '127.0.0.1');
console.log(await app.getUrl());

import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { SwaggerModule } from '@nestjs/swagger';
import { AppService } from './app.service.js';
import { UsersController } from './users.controller.js';

@Module({ controllers: [UsersController], providers: [AppService] })
class AppModule {}

async function report() {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  const { components } = SwaggerModule.createDocument(app, {
    openapi: '3.0.0',
    info: { title: '', version: '' },
  });
  const body = { name: 'Zoë Doe', age: 3, isAdmin: true };
  console.log(JSON.stringify({ ...app.get(UsersController).create(body), schemas: components?.schemas }));
}

void report();

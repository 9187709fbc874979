import { Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { guard } from 'impl_dto.macro';
import { DtoInterceptor, withDtoSchemas } from 'impl_dto.macro/nest';
import { Database } from './database.js';
import { PostsController } from './posts.controller.js';

@Module({ controllers: [PostsController], providers: [Database] })
class AppModule {}

guard({ never: ['passwordHash'] });

const app = await NestFactory.create(AppModule);
app.useGlobalPipes(new ValidationPipe({ transform: true }));
app.useGlobalInterceptors(new DtoInterceptor({ required: true }));

const document = SwaggerModule.createDocument(app, new DocumentBuilder().setTitle('A blog').build());
SwaggerModule.setup('docs', app, withDtoSchemas(document));

await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
console.log(`Swagger UI is at ${await app.getUrl()}/docs`);

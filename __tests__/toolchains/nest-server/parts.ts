// The manual's envelope, in an app that also has events, a microservice, a schema serializer, a webhook and GraphQL.
import { ApolloDriver } from '@nestjs/apollo';
import {
  Controller,
  Get,
  Module,
  Post,
  Query,
  SerializeOptions,
  Sse,
  StandardSchemaSerializerInterceptor,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import * as gql from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, Transport } from '@nestjs/microservices';
import { ApiWebhook, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { json } from 'impl_dto.macro';
import { ApiDto, withDtoSchemas } from 'impl_dto.macro/nest';
import type { AddressInfo, Server } from 'node:net';
import { catchError, map, of } from 'rxjs';
import { z } from 'zod';
import { RequiredController, UsersController } from './controllers.js';
import { LaterResponse, MemberResponse, userOf, UserResponse } from './dto.js';
import { ResponsesModule } from './responses.module.js';

const host = '127.0.0.1';
const later = (id = 1) => new LaterResponse(userOf(id));
const WITH_ID = z.object({ id: z.number() });

@Controller('parts')
@UseInterceptors(StandardSchemaSerializerInterceptor)
class PartsController {
  @Sse('events')
  events() {
    return of({ data: later() });
  }

  @MessagePattern('user')
  answer(id: number) {
    return { user: later(id) };
  }

  @Get('message')
  message(@Query('id') id: string) {
    return client.send('user', Number(id)).pipe(
      catchError((refused) => of({ refused })),
      map((answer) => json(answer)),
    );
  }

  @Get('validated')
  @SerializeOptions({ schema: WITH_ID })
  validated() {
    return later();
  }

  @Get('validated-list')
  @SerializeOptions({ schema: WITH_ID })
  validatedList() {
    return [later()];
  }

  @Post('hook')
  @ApiWebhook('users')
  @ApiDto(UserResponse.Vec)
  hook() {
    return new UserResponse.Vec([]);
  }
}

@Controller('parts')
// The first one lets the validated value past `required`.
@UseInterceptors(
  { intercept: (_context, next) => next.handle().pipe(map((data) => json(data))) },
  StandardSchemaSerializerInterceptor,
)
class HolderController {
  @Get('validated-holder')
  @SerializeOptions({ schema: z.object({ user: WITH_ID }) })
  holder() {
    return { user: later() };
  }
}

@gql.ObjectType()
class Member {
  @gql.Field({ nullable: true }) id?: number;
  @gql.Field() joined!: Date;
  @gql.Field(() => gql.GraphQLTimestamp) seen!: Date;
}

@gql.Resolver(() => Member)
class MembersResolver {
  @gql.Query(() => [Member])
  members(@gql.Args('id', { defaultValue: 1 }) id: number) {
    return [new MemberResponse(userOf(id))];
  }

  @gql.ResolveField(() => Member)
  mentor(@gql.Parent() { id }: { id: number }) {
    return new MemberResponse(userOf(id + 1));
  }

  @gql.ResolveField(() => [Member])
  friends(@gql.Parent() { id }: { id: number }) {
    return [id + 2].map(async (friend) => new MemberResponse(userOf(friend)));
  }
}

@Module({
  imports: [ResponsesModule, gql.GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })],
  controllers: [UsersController, RequiredController, PartsController, HolderController],
  providers: [MembersResolver],
})
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: ['error'] });
const transport = Transport.TCP;
const service = app.connectMicroservice(
  { transport, options: { host, port: 0 } },
  { inheritAppConfig: true },
);
await app.startAllMicroservices();
const { port } = service.unwrap<Server>().address() as AddressInfo;
const client = ClientProxyFactory.create({ transport, options: { host, port } });

const config = new DocumentBuilder().setOpenAPIVersion('3.1.0').build();
SwaggerModule.setup('docs', app, withDtoSchemas(SwaggerModule.createDocument(app, config)));
await app.listen(0, host);
console.log(await app.getUrl());

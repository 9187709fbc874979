// A controller for each list of interceptors in the arguments, such as `cache,required,envelope`, at that path.
import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  type ArgumentsHost,
  Catch,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Header,
  HttpException,
  Module,
  type NestInterceptor,
  Param,
  UseFilters,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ApiDto, DtoInterceptor, withDtoSchemas } from 'impl_dto.macro/nest';
import { map } from 'rxjs';
import { LabelResponse, UserResponse } from './dto';
import { RESULTS } from './results';

const stored = new Map<string, string>();

/** As with Redis. Nest's default store keeps objects. */
class SerializingCache extends CacheInterceptor {
  protected override readonly cacheManager = {
    get: async (key: string) => JSON.parse(stored.get(key) ?? 'null'),
    set: async (key: string, value: unknown) => void stored.set(key, JSON.stringify(value)),
  };
}

@Catch()
class Filter {
  catch(error: unknown, host: ArgumentsHost) {
    const status = error instanceof HttpException ? error.getStatus() : 500;
    host.switchToHttp().getResponse().status(status).send({ statusCode: status });
  }
}

const mapping = (change: (data: object) => unknown): NestInterceptor => ({
  intercept: (_context, next) => next.handle().pipe(map(change)),
});

const INTERCEPTORS: Record<string, Parameters<typeof UseInterceptors>[0]> = {
  dto: new DtoInterceptor(),
  required: new DtoInterceptor({ required: true }),
  memory: CacheInterceptor,
  cache: SerializingCache,
  envelope: mapping((data) => ({ data })),
  spread: mapping((data) => ({ ...data, ok: true })),
  logger: mapping((data) => JSON.stringify(data) && data),
  classes: ClassSerializerInterceptor,
};

const calls: Record<string, number> = {};

function controllerOf(order: string) {
  const names = order.split(',');
  @Controller(order)
  @UseInterceptors(...names.flatMap((name) => INTERCEPTORS[name] ?? []))
  @UseFilters(...(names.includes('filter') ? [Filter] : []))
  class OrderController {
    @Get('lines')
    @Header('content-type', 'application/x-ndjson')
    @ApiDto(UserResponse.Vec)
    lines() {
      return new UserResponse.Vec([1, 2].map((id) => ({ id, name: '', password: '' })));
    }

    @Get(':kind')
    result(@Param('kind') kind: string): unknown {
      calls[`${order}/${kind}`] = (calls[`${order}/${kind}`] ?? 0) + 1;
      return RESULTS[kind]();
    }
  }
  return OrderController;
}

@Controller()
class ReportsController {
  @Get('calls')
  calls() {
    return calls;
  }

  @Get('reads')
  reads() {
    return LabelResponse.reads();
  }
}

const [platform, ...orders] = process.argv.slice(2);

@Module({
  imports: [CacheModule.register({ ttl: 600_000, max: 10_000 })],
  controllers: [ReportsController, ...orders.map(controllerOf)],
})
class AppModule {}

async function main() {
  const adapter = platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const logger = {
    log() {},
    warn() {},
    error: (text: unknown, ...rest: unknown[]) => console.log(`${rest.at(-1)}: ${text}`),
  };
  const app = await NestFactory.create(AppModule, adapter, { logger });
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  SwaggerModule.setup('docs', app, withDtoSchemas(document));
  await app.listen(0, '127.0.0.1');
  console.log(await app.getUrl());
}

void main();

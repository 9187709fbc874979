// Wrappers that reach the interceptor without `toJSON()`.
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  SerializeOptions,
  UseInterceptors,
} from '@nestjs/common';
import { listUsers } from './db.js';
import { UserResponse } from './dto.js';

@Controller()
@UseInterceptors(ClassSerializerInterceptor)
export class UsersController {
  @Get('vec')
  async vec() {
    return new UserResponse.Vec(await listUsers());
  }

  @Get('array')
  async array() {
    return (await listUsers()).map((user) => new UserResponse(user));
  }

  @Get('envelope')
  async envelope() {
    return { data: await this.vec() };
  }

  @Get('prefixes')
  @SerializeOptions({ excludePrefixes: ['_'] })
  prefixes() {
    return this.vec();
  }

  @Get('exclude-all')
  @SerializeOptions({ strategy: 'excludeAll' })
  async excludeAll() {
    const users = await this.vec();
    return [users, ...users.toJSON()];
  }
}

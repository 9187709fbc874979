// Nest under ClassSerializerInterceptor, without DtoInterceptor.
import { ClassSerializerInterceptor, Controller, Get, StreamableFile, UseInterceptors } from '@nestjs/common';
import { listUsers } from './db.js';
import { UserResponse } from './dto.js';

@Controller()
@UseInterceptors(ClassSerializerInterceptor)
export class UsersController {
  @Get('drop-in')
  async dropIn() {
    return new UserResponse.Vec(await listUsers()).toJSON();
  }

  @Get('fast')
  async fast() {
    const bytes = new UserResponse.Vec(await listUsers()).toBytes();
    return new StreamableFile(bytes, { type: 'application/json' });
  }
}

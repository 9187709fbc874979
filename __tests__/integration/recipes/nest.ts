// Nest without DtoInterceptor.
import { Controller, Get, Res, StreamableFile } from '@nestjs/common';
import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { listUsers, userCursor } from './db.js';
import { UserResponse } from './dto.js';

@Controller()
export class UsersController {
  @Get('drop-in')
  async dropIn() {
    return new UserResponse.Vec(await listUsers());
  }

  @Get('fast')
  async fast() {
    const bytes = new UserResponse.Vec(await listUsers()).toBytes();
    return new StreamableFile(bytes, { type: 'application/json' });
  }

  @Get('export')
  async export(@Res() res: Response) {
    await pipeline(new UserResponse.Stream(userCursor).toStream(), res.type('json'));
  }
}

import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Header,
  HttpCode,
  Post,
  Put,
  Query,
  Redirect,
  SerializeOptions,
  StreamableFile,
  UseInterceptors,
} from '@nestjs/common';
import { ApiNotFoundResponse } from '@nestjs/swagger';
import { Exclude } from 'class-transformer';
import { json } from 'impl_dto.macro';
import { ApiDto, DtoInterceptor } from 'impl_dto.macro/nest';
import { of } from 'rxjs';
import { LaterResponse, type User, userOf, UserPage, UserResponse } from './dto.js';

const cursor = { opened: 0, rowsRead: 0, isOpen: false };

/** `length` rows, and then the row `last`, if there is one. */
async function* rows(length: number, last?: string): AsyncGenerator<User> {
  Object.assign(cursor, { opened: cursor.opened + 1, rowsRead: 0, isOpen: true });
  try {
    while (cursor.rowsRead < length) yield userOf(++cursor.rowsRead);
    if (last) yield userOf(Number(last));
  } finally {
    cursor.isOpen = false;
  }
}

class Entity {
  id = 1;
  @Exclude() password = 'secret';
}

@Controller()
export class UsersController {
  @Get('one')
  @ApiDto(UserResponse, { description: 'One user' })
  one(@Query('id') id = '1', @Query('fields') fields?: string) {
    return new UserResponse(userOf(Number(id))).select(fields);
  }

  @Get('option')
  @ApiDto(UserResponse.Option)
  option(@Query('id') id?: string) {
    return new UserResponse.Option(id ? userOf(Number(id)) : null);
  }

  @Get('vec')
  @ApiDto(UserResponse.Vec)
  async vec(@Query('length') length = '2') {
    return new UserResponse.Vec(Array.from({ length: Number(length) }, (_, index) => userOf(index + 1)));
  }

  @Get('record')
  @ApiDto(UserResponse.Record)
  record() {
    return of(new UserResponse.Record({ a: userOf(1) }));
  }

  @Get('later')
  @ApiDto(LaterResponse)
  later(@Query('id') id = '1') {
    return new LaterResponse(userOf(Number(id)));
  }

  @Get('page')
  @ApiDto(UserPage, { name: 'UserPage' })
  page() {
    return new UserPage([userOf(1)]);
  }

  @Get('stream')
  @ApiDto(UserResponse.Stream)
  stream(@Query('length') length = '2', @Query('last') last?: string) {
    return new UserResponse.Stream(() => rows(Number(length), last));
  }

  @Get('lines')
  @Header('content-type', 'application/x-ndjson')
  @ApiDto(UserResponse.Stream)
  lines() {
    return new UserResponse.Stream(() => rows(2));
  }

  @Post('created')
  @ApiNotFoundResponse({ description: 'No such team' })
  @ApiDto(UserResponse)
  created() {
    return new UserResponse(userOf(1));
  }

  @ApiDto(UserResponse)
  @Put('accepted')
  @HttpCode(202)
  accepted() {
    return new UserResponse(userOf(1));
  }

  @Get('cursor')
  cursor() {
    return cursor;
  }
}

/** The global DtoInterceptor is further from these handlers than the other one is. */
@Controller('outside')
@UseInterceptors(ClassSerializerInterceptor)
export class OutsideController {
  @Get('dto')
  @SerializeOptions({ strategy: 'excludeAll' })
  dto() {
    return new UserResponse(userOf(1));
  }

  @Get('entity')
  entity() {
    return new Entity();
  }
}

@Controller('inside')
@UseInterceptors(ClassSerializerInterceptor, DtoInterceptor)
export class InsideController extends OutsideController {}

@Controller('required')
@UseInterceptors(new DtoInterceptor({ required: true }))
export class RequiredController {
  @Get('result')
  result(@Query('kind') kind: string): unknown {
    return {
      row: userOf(1),
      rows: [userOf(1)],
      mixed: [new UserResponse(userOf(1)), userOf(2)],
      holder: { user: new UserResponse(userOf(1)) },
      dto: new UserResponse(userOf(1)),
      list: [new UserResponse(userOf(1))],
      empty: [],
      json: json({ ok: true }),
      text: 'text',
      file: new StreamableFile(Buffer.from('file')),
    }[kind];
  }

  @Get('redirect')
  @Redirect('/vec')
  redirect() {
    return { url: '/one' };
  }
}

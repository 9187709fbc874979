// Each kind of result that a handler may give.
import { HttpException } from '@nestjs/common';
import { Exclude } from 'class-transformer';
import { LaterResponse, UserResponse } from './dto';
import type { User } from './user';

const userOf = (id: number): User => ({ id, name: 'Zoë', password: 'secret' });

class Page {
  @Exclude() cursor = 'hidden';
  constructor(readonly items: unknown[]) {}
}

async function* rows(length: number, last: number): AsyncGenerator<User> {
  for (let count = 0; count < length; count++) yield userOf(1);
  yield userOf(last);
}

export const RESULTS: Record<string, () => unknown> = {
  one: () => new UserResponse(userOf(1)),
  none: () => new UserResponse.Option(null),
  later: () => new LaterResponse(userOf(1)),
  list: () => [new LaterResponse(userOf(1))],
  stream: () => new UserResponse.Stream(rows(0, 1)),
  holder: () => Object.freeze({ user: new LaterResponse(userOf(1)) }),
  page: () => new Page([new LaterResponse(userOf(1))]),
  row: () => userOf(1),
  lookalike: () => ({ 'impl_dto.macro': 'body', text: '[]' }),
  throws: () => new UserResponse(userOf(-2)),
  rejects: () => [new LaterResponse(userOf(-1)), new LaterResponse(userOf(-1))],
  thrownBody: () => Promise.reject(new HttpException(new LaterResponse(userOf(1)), 409)),
  thrownHolder: () => Promise.reject(new HttpException({ user: new LaterResponse(userOf(1)) }, 409)),
  thrownFailure: () => Promise.reject(new HttpException(new UserResponse(userOf(-2)), 409)),
  failsAtOnce: () => new UserResponse.Stream(rows(0, -2)),
  failsLate: () => new UserResponse.Stream(rows(5000, -2)),
};

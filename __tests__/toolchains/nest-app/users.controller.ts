import { Body, Controller, Post } from '@nestjs/common';
import { type DtoError, impl_dto } from 'impl_dto.macro';
import { AppService } from './app.service.js';
import { CreateUser, toUser, UserResponse } from './user.dto.js';

const Greeting = impl_dto((service: AppService) => ({ text: service.getHello() }));

function stackOfThrowingMapper() {
  try {
    return new UserResponse({ name: JSON.parse('null') }).toString();
  } catch (error) {
    return (error as { cause: Error }).cause.stack;
  }
}

function mapped(body: CreateUser): string[] | string {
  try {
    return Object.keys(toUser(body));
  } catch (error) {
    return (error as DtoError).code;
  }
}

@Controller('users')
export class UsersController {
  /** Nest knows what to pass here only from decorator metadata. */
  constructor(private readonly service: AppService) {}

  @Post()
  create(@Body() body: CreateUser) {
    return {
      compiled: [UserResponse.compiled, Greeting.compiled],
      user: new UserResponse(body).toJSON(),
      greeting: new Greeting(this.service).toJSON(),
      mapped: mapped(body),
      stack: stackOfThrowingMapper(),
    };
  }
}

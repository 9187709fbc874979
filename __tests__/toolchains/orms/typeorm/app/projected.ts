import { Controller, Get, Query, UseInterceptors } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { DtoInterceptor } from 'impl_dto.macro/nest';
import { projection } from 'impl_dto.macro/typeorm';
import { Repository } from 'typeorm';
import { UserResponse } from './dto.js';
import { User } from './entities.js';

@Controller('users')
@UseInterceptors(new DtoInterceptor())
export class UsersController {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  @Get()
  list(@Query('full') full?: string) {
    const fields = full ? undefined : 'id,name';
    return projection(this.users, UserResponse).find({ order: { id: 'ASC' } }, { fields });
  }
}

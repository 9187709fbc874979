import { ClassSerializerInterceptor, Controller, Get, Query, UseInterceptors } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { DtoInterceptor } from 'impl_dto.macro/nest';
import { Repository } from 'typeorm';
import { UserResponse } from './dto.js';
import { User } from './entities.js';

@Controller('users')
@UseInterceptors(ClassSerializerInterceptor, new DtoInterceptor())
export class UsersController {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  @Get()
  async list(@Query('full') full?: string) {
    const relations = full ? { team: true, photos: true } : {};
    return new UserResponse.Vec(await this.users.find({ order: { id: 'ASC' }, relations }));
  }

  @Get('first')
  notMovedYet() {
    return this.users.findOneBy({ id: 1 });
  }
}

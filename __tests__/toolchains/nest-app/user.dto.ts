import { impl_dto, impl_mapper, via } from 'impl_dto.macro';
import { firstWord } from './words.js';

/** The Swagger CLI plugin describes this class, in a file that is expanded too. */
export class CreateUser {
  name: string;
  age?: number;
}

export const toUser = impl_mapper<CreateUser, CreateUser>();

export const UserResponse = impl_dto((user: CreateUser) => ({
  first_name: via(user.name, (name) => firstWord(name)),
  age: user.age,
}));

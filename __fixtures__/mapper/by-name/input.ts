import { impl_mapper } from 'impl_dto.macro';

interface User {
  name: string;
  age: number;
  password: string;
  bio: string | null;
  nickname?: string;
}
interface Person {
  name: string;
  bio: string | null;
  nickname?: string;
  age: number;
}

export const toPerson = impl_mapper<User, Person>();

import { impl_mapper } from 'impl_dto.macro';

class Person {
  constructor(private name: string) {}
}

export const toPerson = impl_mapper<User, Person>();

import { impl_mapper } from 'impl_dto.macro';

interface User {
  name: string;
  account_id: number;
  age: number;
  'e-mail': string;
}
interface Person {
  _name: string;
  account_id: string;
  age: number;
  'is adult': boolean;
  email: string;
  title?: string;
  isAdmin?: boolean;
}

/** A user as the rest of the program sees one. */
export const toPerson = impl_mapper<User, Person>({
  _name: 'name',
  account_id: { from: 'account_id', with: (id: number): string => String(id) },
  'is adult': { compute: ({ age }) => age >= 18 },
  email: 'e-mail',
  title: { compute: (user) => (user.age > 60 ? 'Senior' : undefined) },
  isAdmin: null,
});

import { impl_mapper } from 'impl_dto.macro';

interface User {
  id: number;
  name: string;
  email: string;
}
type Contact = { name: string; email: string };

export const toContact = impl_mapper<User, Contact>();
export const toOption = impl_mapper<User, { value: number; label: string }>({ value: 'id', label: 'name' });

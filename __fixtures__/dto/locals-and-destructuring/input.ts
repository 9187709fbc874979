import { impl_dto, via } from 'impl_dto.macro';

interface User {
  id: number;
  name: string;
}

export const UserResponse = impl_dto(({ id, name }: User, separator: string) => {
  const [first, last] = name.split(' ');
  return { id, first, handle: via(last, (word) => [first, word].join(separator).toLowerCase()) };
});

import { impl_mapper } from 'impl_dto.macro';

export const toPerson = impl_mapper<User, { id: string; name: string }>({
  ...shared,
  id: (user) => user.id,
  name: null,
  nmae: 'name',
});

import { impl_dto, via } from 'impl_dto.macro';

export const Empty = impl_dto();

export const User = impl_dto((user, viewer) => ({
  id: via(user.id),
  details: { ...(viewer.isAdmin && user) },
}));

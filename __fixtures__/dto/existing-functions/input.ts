import { impl_dto, via } from 'impl_dto.macro';

const formats = { shout: (text: string) => text.toUpperCase() };

function toUserDto(user: { id: number; name: string }) {
  return { id: user.id, name: user.name };
}

export const UserResponse = impl_dto(toUserDto);

export const Badge = impl_dto((user: { id: number; name: string }) => ({
  id: via(user.id, String),
  name: via(user.name, formats.shout),
}));

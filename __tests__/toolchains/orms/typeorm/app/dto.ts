import { impl_dto } from 'impl_dto.macro';
import type { Photo, Team, User } from './entities.js';

const TeamResponse = impl_dto((team: Team) => ({ id: team.id, name: team.name }));
const PhotoResponse = impl_dto((photo: Photo) => ({ url: photo.url }));

export const UserResponse = impl_dto((user: User) => ({
  id: user.id,
  team: user.team && new TeamResponse(user.team),
  photos: user.photos && new PhotoResponse.Vec(user.photos),
  name: user.name,
}));

import { impl_mapper } from 'impl_dto.macro';

interface User {
  id: number;
  name: string;
  password: string;
  bio?: string;
}
type Secret = 'password' | 'bio';
type Patch = Partial<Omit<User, 'id' | 'password'>>;

export const toPublic = impl_mapper<User, Readonly<Omit<User, Secret>>>();
export const toPatch = impl_mapper<Patch, Patch>();
export const toProfile = impl_mapper<User, Required<Pick<User, 'name' | 'bio'>>>({
  bio: { from: 'bio', with: (bio) => bio ?? '' },
});
// URL stands for any type of another file.
export const toLink = impl_mapper<URL, Pick<URL, 'host' | 'pathname'>>();

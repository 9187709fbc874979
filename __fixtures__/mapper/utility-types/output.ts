import { cloneValue } from 'impl_dto.macro/runtime';
interface User {
  id: number;
  name: string;
  password: string;
  bio?: string;
}
type Secret = 'password' | 'bio';
type Patch = Partial<Omit<User, 'id' | 'password'>>;
export const toPublic = (source: User): Readonly<Omit<User, Secret>> => ({
  id: source.id,
  name: source.name,
});
export const toPatch = (source: Patch): Patch => {
  const target = {};
  const name = source.name;
  if (name !== undefined) target.name = name;
  const bio = source.bio;
  if (bio !== undefined) target.bio = bio;
  return target;
};
function toProfile_bio(bio) {
  return bio ?? '';
}
export const toProfile = (source: User): Required<Pick<User, 'name' | 'bio'>> => ({
  name: source.name,
  bio: toProfile_bio(source.bio),
});
// URL stands for any type of another file.
export const toLink = (source: URL): Pick<URL, 'host' | 'pathname'> => {
  const target = {};
  const host = source.host;
  if (host !== undefined) target.host = cloneValue(host);
  const pathname = source.pathname;
  if (pathname !== undefined) target.pathname = cloneValue(pathname);
  return target;
};

interface User {
  name: string;
  age: number;
  password: string;
  bio: string | null;
  nickname?: string;
}
interface Person {
  name: string;
  bio: string | null;
  nickname?: string;
  age: number;
}
export const toPerson = (source: User): Person => {
  const target = {
    name: source.name,
    bio: source.bio,
  };
  const nickname = source.nickname;
  if (nickname !== undefined) target.nickname = nickname;
  target.age = source.age;
  return target;
};

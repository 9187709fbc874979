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
function toPerson_account_id(id: number): string {
  return String(id);
}
function toPerson_is_adult({ age }) {
  return age >= 18;
}
function toPerson_title(user) {
  return user.age > 60 ? 'Senior' : undefined;
}
/** A user as the rest of the program sees one. */
export const toPerson = (source: User): Person => {
  const target = {
    _name: source.name,
    account_id: toPerson_account_id(source.account_id),
    age: source.age,
    'is adult': toPerson_is_adult(source),
    email: source['e-mail'],
  };
  const title = toPerson_title(source);
  if (title !== undefined) target.title = title;
  return target;
};

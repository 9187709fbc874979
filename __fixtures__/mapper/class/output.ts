class Entity {
  id = 0;
}
export class Account extends Entity {
  static table = 'accounts';
  name!: string;
  role = 'guest';
  private loginCount = 0;
  get greeting(): string {
    return `Hello, ${this.name}`;
  }
  logIn(): number {
    return ++this.loginCount;
  }
}
export const toAccount = (source: { id: number; name: string }): Account => {
  const target = new Account();
  const id = source.id;
  if (id !== undefined) target.id = id;
  target.name = source.name;
  return target;
};

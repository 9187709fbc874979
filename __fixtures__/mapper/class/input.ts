import { impl_mapper } from 'impl_dto.macro';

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

export const toAccount = impl_mapper<{ id: number; name: string }, Account>({ role: null, greeting: null });

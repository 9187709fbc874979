import { impl_mapper } from 'impl_dto.macro';

export enum Channel {
  Mail = 'mail',
  Push = 'push',
}
export const defaults = { theme: 'light', font: { size: 12 } };

export class Profile {
  bio = '';
}

export class Member {
  prefs!: typeof defaults;
  channels!: Record<Channel, boolean>;
  profile = new Profile();
  isAdmin?: never;
}

export const toMember = impl_mapper<Omit<Member, 'isAdmin'>, Member>();

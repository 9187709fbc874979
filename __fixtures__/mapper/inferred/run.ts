import { Member, Profile, toMember } from './input';

const extra = { isAdmin: true };
const body = {
  prefs: { theme: 'dark', font: { size: 9, ...extra }, ...extra },
  channels: { mail: true, push: false, ...extra },
  profile: { bio: 'Hi', ...extra },
  ...extra,
};

export const actual = toMember(body);
export const byHand = Object.assign(new Member(), {
  prefs: { theme: 'dark', font: { size: 9 } },
  channels: { mail: true, push: false },
  profile: Object.assign(new Profile(), { bio: 'Hi' }),
});
// Babel 8 defines it as `undefined`, and a mapper leaves no such field.
delete byHand.isAdmin;

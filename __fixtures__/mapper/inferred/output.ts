export enum Channel {
  Mail = 'mail',
  Push = 'push',
}
export const defaults = {
  theme: 'light',
  font: {
    size: 12,
  },
};
export class Profile {
  bio = '';
}
export class Member {
  prefs!: typeof defaults;
  channels!: Record<Channel, boolean>;
  profile = new Profile();
  isAdmin?: never;
}
function toMember_prefs(source) {
  if (source == null) return source;
  const target = {};
  const theme = source.theme;
  if (theme !== undefined) target.theme = theme;
  const font = source.font;
  if (font !== undefined) target.font = toMember_prefs_font(font);
  return target;
}
function toMember_prefs_font(source) {
  if (source == null) return source;
  const target = {};
  const size = source.size;
  if (size !== undefined) target.size = size;
  return target;
}
function toMember_channels(source) {
  if (source == null) return source;
  const target = {};
  const mail = source.mail;
  if (mail !== undefined) target.mail = mail;
  const push = source.push;
  if (push !== undefined) target.push = push;
  return target;
}
function toMember_Profile(source) {
  if (source == null) return source;
  const target = new Profile();
  const bio = source.bio;
  if (bio !== undefined) target.bio = bio;
  return target;
}
export const toMember = (source: Omit<Member, 'isAdmin'>): Member => {
  const target = new Member();
  target.prefs = toMember_prefs(source.prefs);
  target.channels = toMember_channels(source.channels);
  const profile = source.profile;
  if (profile !== undefined) target.profile = toMember_Profile(profile);
  if (target.isAdmin === undefined) Reflect.deleteProperty(target, 'isAdmin');
  return target;
};

// output.ts is what release 0.1.0 made of this file. It is never remade.
import { defineDto, Wrapper, cloneValue, mapValues, json, via } from 'impl_dto.macro/runtime';

type User = {
  id: bigint;
  name: string;
  at: Date;
  isAdmin: boolean;
  rest: object;
};

type Copy = {
  name: string;
  at: Date;
  tags: Record<
    string,
    {
      label: string;
    }
  >;
};

function Closed_profile_name(name) {
  return name.toUpperCase();
}

function Closed_write(out, keys, user: User) {
  const id = out.wants(keys.id) && user.id;
  const profile_name = out.wants(keys.profile_name) && Closed_profile_name(user.name);
  const profile_at = out.wants(keys.profile_at) && user.at;
  out.betweenFields();
  const has_role = user.isAdmin;
  if (!out.open())
    return {
      id: out.data(keys.id, id),
      profile: {
        name: out.data(keys.profile_name, profile_name),
        at: out.data(keys.profile_at, profile_at),
      },
      ...(has_role && {
        role: out.data(keys.role, 'admin'),
      }),
    };
  out.field(keys.id, id);
  out.openField(keys.profile);
  out.field(keys.profile_name, profile_name);
  out.field(keys.profile_at, profile_at);
  out.close();
  if (has_role) {
    out.field(keys.role, 'admin');
  }
  return out.close();
}

export const Closed = /*#__PURE__*/ defineDto({
  name: 'Closed',
  fields: ['id', 'profile', 'role'],
  keys: {
    profile_name: ['profile', 'name'],
    profile_at: ['profile', 'at'],
  },
  write: Closed_write,
  One: class Closed extends Wrapper {},
  Option: class ClosedOption extends Wrapper {},
  Vec: class ClosedVec extends Wrapper {},
  Record: class ClosedRecord extends Wrapper {},
  Stream: class ClosedStream extends Wrapper {},
});

function Open_write(out, keys, user: User) {
  return {
    name: out.wants(keys.name) && user.name,
    ...(out.betweenFields(), user.rest),
  };
}

export const Open = /*#__PURE__*/ defineDto({
  name: 'Open',
  keys: {
    name: ['name'],
  },
  write: Open_write,
  One: class Open extends Wrapper {},
  Option: class OpenOption extends Wrapper {},
  Vec: class OpenVec extends Wrapper {},
  Record: class OpenRecord extends Wrapper {},
  Stream: class OpenStream extends Wrapper {},
});

async function Async_write(out, keys, user: User) {
  return {
    name: out.wants(keys.name) && (await user.name),
  };
}

export const Async = /*#__PURE__*/ defineDto({
  name: 'Async',
  fields: ['name'],
  async: true,
  write: Async_write,
  One: class Async extends Wrapper {},
  Option: class AsyncOption extends Wrapper {},
  Vec: class AsyncVec extends Wrapper {},
  Record: class AsyncRecord extends Wrapper {},
  Stream: class AsyncStream extends Wrapper {},
});

const exclaim = (user: User) => via(user.name, (name) => `${name}!`);

const General = /*#__PURE__*/ defineDto({
  name: 'General',
  map: exclaim,
  One: class General extends Wrapper {},
  Option: class GeneralOption extends Wrapper {},
  Vec: class GeneralVec extends Wrapper {},
  Record: class GeneralRecord extends Wrapper {},
  Stream: class GeneralStream extends Wrapper {},
});

export const envelope = (user: User) =>
  json({
    data: new General(user),
  });

function toCopy_tags(source) {
  if (source == null) return source;
  return {
    label: source.label,
  };
}

export const toCopy = (source: Copy): Copy => {
  const at = source.at;
  return {
    name: source.name,
    at: at?.constructor === Date ? new Date(at.getTime()) : cloneValue(at),
    tags: mapValues(source.tags, toCopy_tags),
  };
};

import { impl_dto, via } from 'impl_dto.macro';

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}
enum Level {
  Low = 2,
  High = 10,
}
class Money {
  constructor(private cents: number) {}
  toJSON() {
    return (this.cents / 100).toFixed(2);
  }
}

interface Row {
  id: bigint;
  created: Date;
  deleted: Date | null;
  avatar: Uint8Array;
  role: Role;
  level: Level;
  state: 'open' | 'closed' | null;
  note?: string;
  isPaid: boolean;
}

export const Scalars = impl_dto((row: Row) => ({
  id: row.id,
  created: row.created,
  deleted: row.deleted,
  avatar: row.avatar,
  buffer: Buffer.from(row.avatar),
  role: row.role,
  level: row.level,
  state: row.state,
  version: 2 as const,
  note: row.note,
  isPaid: row.isPaid,
  price: new Money(150),
  link: new URL('https://example.com/'),
  later: via(row.created, async (date) => date),
  perhaps: Promise.resolve(row.note),
  neverWritten: () => row.id,
}));

export const Collections = impl_dto((row: Row) => ({
  list: [row.created],
  holes: [row.note],
  set: new Set([row.id]),
  iterator: [row.role].values(),
  floats: new Float64Array([1.5]),
  map: new Map([['created', row.created]]),
  record: { a: 1 } as Record<string, number>,
  pair: [row.created, row.isPaid] as const,
}));

const row: Row = {
  id: -9007199254740993n,
  created: new Date(0),
  deleted: null,
  avatar: new Uint8Array([251, 255]),
  role: Role.Admin,
  level: Level.High,
  state: null,
  isPaid: false,
};
const full: Row = {
  ...row,
  deleted: new Date(1),
  state: 'open',
  note: 'n',
  role: Role.Guest,
  level: Level.Low,
};

export const samples = {
  Scalars: [new Scalars(row), new Scalars(full)],
  Collections: [new Collections(row), new Collections(full)],
};

// output.ts is what release 0.1.0 made of this file. It is never remade.
import { impl_dto, impl_mapper, json, via } from 'impl_dto.macro';

type User = { id: bigint; name: string; at: Date; isAdmin: boolean; rest: object };
type Copy = { name: string; at: Date; tags: Record<string, { label: string }> };

export const Closed = impl_dto((user: User) => ({
  id: user.id,
  profile: { name: via(user.name, (name) => name.toUpperCase()), at: user.at },
  ...(user.isAdmin && { role: 'admin' }),
}));

export const Open = impl_dto((user: User) => ({ name: user.name, ...user.rest }));

export const Async = impl_dto(async (user: User) => ({ name: await user.name }));

const exclaim = (user: User) => via(user.name, (name) => `${name}!`);
const General = impl_dto(exclaim);

export const envelope = (user: User) => json({ data: new General(user) });

export const toCopy = impl_mapper<Copy, Copy>();

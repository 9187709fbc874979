import { impl_dto } from 'impl_dto.macro';
import { projection, type Row } from 'impl_dto.macro/drizzle';
import { db } from './database';

export const TeamResponse = impl_dto((team: Row<typeof db, 'teams'>) => ({
  name: team.name,
  since: team.createdAt.getUTCFullYear(),
  members: team.members.map((user) => user.name),
}));

export async function listTeams(): Promise<Response> {
  const teams = await projection(db, 'teams', TeamResponse).findMany();
  return teams.toResponse();
}

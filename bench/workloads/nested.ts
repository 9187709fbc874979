// Rows with structure inside them.
import { impl_dto } from 'impl_dto.macro';
import { deliveries, type Delivery, pagesOf } from '../data';
import { dataset } from '../files';
import { AccountResponse, RepositoryResponse, toAccount, toRepository } from './github';
import type { Workload } from './workload';

export const toEvent = ({ event, payload }: Delivery) => ({
  type: event,
  actor: toAccount(payload.sender),
  repository: toRepository(payload.repository),
});

export const nested: Workload<Delivery> = {
  name: 'nested DTOs',
  inputs: pagesOf(deliveries, 50),
  Dto: impl_dto(({ event, payload }: Delivery) => ({
    type: event,
    actor: new AccountResponse(payload.sender),
    repository: new RepositoryResponse(payload.repository),
  })),
  byHand: toEvent,
  rules: {
    type: 'event',
    actor: ({ payload }) => toAccount(payload.sender),
    repository: ({ payload }) => toRepository(payload.repository),
  },
};

interface Game {
  date: string;
  division: string;
  home_team: string;
  away_team: string;
  home_score: number | null;
  away_score: number | null;
}
interface Matchday {
  date: string;
  division: string;
  games: Game[];
}
const matchdays = new Map<string, Matchday>();
for (const game of dataset('football.json')) {
  const { date, division } = game;
  if (!matchdays.has(date + division)) matchdays.set(date + division, { date, division, games: [] });
  matchdays.get(date + division)?.games.push(game);
}

const toGames = (day: Matchday) =>
  day.games.map((game) => ({
    home: game.home_team,
    away: game.away_team,
    scored: game.home_score,
    conceded: game.away_score,
  }));

export const toMatchday = (day: Matchday) => ({ date: day.date, league: day.division, games: toGames(day) });

export const inlineLists: Workload<Matchday> = {
  name: 'inline .map lists',
  inputs: pagesOf([...matchdays.values()], 50),
  Dto: impl_dto((day: Matchday) => ({
    date: day.date,
    league: day.division,
    games: day.games.map((game) => ({
      home: game.home_team,
      away: game.away_team,
      scored: game.home_score,
      conceded: game.away_score,
    })),
  })),
  byHand: toMatchday,
  rules: { date: 'date', league: 'division', games: toGames },
};

export const toLogEntry = (delivery: Delivery): { type: string; payload: unknown } => ({
  type: delivery.event,
  payload: delivery.payload,
});

export const jsonColumn: Workload<Delivery> = {
  name: 'a free-form JSON column',
  inputs: pagesOf(deliveries, 10),
  Dto: impl_dto((delivery: Delivery) => ({ type: delivery.event, payload: delivery.payload })),
  byHand: toLogEntry,
  rules: { type: 'event', payload: 'payload' },
  freeForm: ['payload'],
};

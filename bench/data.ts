// Real rows, from development dependencies.
import webhooks from '@octokit/webhooks-examples';
import { dataset } from './files';

export interface Movie {
  Title: string | number | null;
  'US Gross': number | null;
  'US DVD Sales': number | null;
  'Production Budget': number | null;
  'Release Date': string;
  'MPAA Rating': string | null;
  'Running Time min': number | null;
  Distributor: string | null;
  'Major Genre': string | null;
  Director: string | null;
  'Rotten Tomatoes Rating': number | null;
  'IMDB Rating': number | null;
  'IMDB Votes': number | null;
}
export const movies: Movie[] = dataset('movies.json');

export interface Flight {
  date: string;
  delay: number;
  distance: number;
  origin: string;
  destination: string;
}
export const flights: Flight[] = dataset('flights-10k.json');

export interface Account {
  id: number;
  login: string;
  type: string;
  site_admin: boolean;
  html_url: string;
  avatar_url: string;
}
export interface Repository {
  id: number;
  full_name: string;
  private: boolean;
  owner: Account;
}
export interface Delivery {
  event: string;
  payload: { action?: string; sender: Account; repository: Repository };
}
export const deliveries: Delivery[] = JSON.parse(
  JSON.stringify(
    webhooks.flatMap(({ name, examples }) => examples.map((payload) => ({ event: name, payload }))),
  ),
).filter(({ payload }: Delivery) => payload.sender && payload.repository?.owner?.login);

/** Consecutive slices, so that no contender sees the same few values on every call. */
export function pagesOf<Row>(rows: Row[], size: number): Row[][] {
  return Array.from({ length: Math.floor(rows.length / size) }, (_, page) =>
    rows.slice(page * size, (page + 1) * size),
  );
}

// Rows as an application's own tables give them.
import { impl_dto } from 'impl_dto.macro';
import { createHash } from 'node:crypto';
import { deliveries, movies, pagesOf } from '../data';
import { database } from '../driver';
import type { Workload } from './workload';

const uuidOf = (seed: string) =>
  createHash('md5')
    .update(seed)
    .digest('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

interface Link {
  id: string;
  ownerId: string;
  page: string;
  image: string;
  visits: number;
}
// Parsed, so that each string is flat and its own, as a driver's is.
const links: Link[] = JSON.parse(
  JSON.stringify(
    deliveries.map(({ payload: { sender, repository } }, index) => ({
      id: uuidOf(`link ${index}`),
      ownerId: uuidOf(sender.login),
      page: `${repository.owner.html_url}/issues/${index}`,
      image: sender.avatar_url,
      visits: index,
    })),
  ),
);

export const toLink = (link: Link) => ({
  id: link.id,
  owner_id: link.ownerId,
  url: link.page,
  image_url: link.image,
  visits: link.visits,
});

export const identifiers: Workload<Link> = {
  name: 'UUIDs and URLs',
  inputs: pagesOf(links, 50),
  Dto: impl_dto((link: Link) => ({
    id: link.id,
    owner_id: link.ownerId,
    url: link.page,
    image_url: link.image,
    visits: link.visits,
  })),
  byHand: toLink,
  rules: { id: 'id', owner_id: 'ownerId', url: 'page', image_url: 'image', visits: 'visits' },
};

interface Listing {
  id: number;
  title: string;
  released: string;
  director: string | null;
  gross: number | null;
  rating: number | null;
}
database.exec(
  'CREATE TABLE listings (id INTEGER, title TEXT, released TEXT, director TEXT, gross INTEGER, rating REAL)',
);
const insert = database.prepare('INSERT INTO listings VALUES (?, ?, ?, ?, ?, ?)');
movies.slice(0, 500).forEach((movie, id) => {
  const { Title, Director } = movie;
  insert.run([id, `${Title}`, movie['Release Date'], Director, movie['US Gross'], movie['IMDB Rating']]);
});
const everyListing = database.prepare('SELECT * FROM listings');
const fetchListings = () => pagesOf<Listing>(Object(everyListing.all()), 50);

export const toListing = (listing: Listing) => ({
  id: listing.id,
  name: listing.title,
  released: listing.released,
  by: listing.director,
  gross: listing.gross,
  rating: listing.rating,
});

export const fromDriver: Workload<Listing> = {
  name: 'rows fresh from a driver',
  inputs: fetchListings(),
  fetch: fetchListings,
  Dto: impl_dto((listing: Listing) => ({
    id: listing.id,
    name: listing.title,
    released: listing.released,
    by: listing.director,
    gross: listing.gross,
    rating: listing.rating,
  })),
  byHand: toListing,
  rules: { id: 'id', name: 'title', released: 'released', by: 'director', gross: 'gross', rating: 'rating' },
};

// Rows of short values.
import { impl_dto, via } from 'impl_dto.macro';
import { type Account, deliveries, type Flight, flights, type Movie, movies, pagesOf } from '../data';
import { dataset } from '../files';
import { AccountResponse, toAccount } from './github';
import type { Workload } from './workload';

export const small: Workload<Account> = {
  name: 'one small object',
  inputs: deliveries.map(({ payload }) => payload.sender),
  Dto: AccountResponse,
  byHand: toAccount,
  rules: {
    id: 'id',
    name: 'login',
    is_bot: (account) => account.type === 'Bot',
    is_admin: 'site_admin',
    url: 'html_url',
  },
};

export const toMovie = (movie: Movie) => ({
  title: movie.Title,
  year: Number(movie['Release Date'].slice(-4)),
  genre: movie['Major Genre'],
  distributor: movie.Distributor,
  budget: movie['Production Budget'],
  gross: movie['US Gross'],
  rating: movie['IMDB Rating'],
});

export const page: Workload<Movie> = {
  name: 'a page of 50',
  inputs: pagesOf(movies, 50),
  Dto: impl_dto((movie: Movie) => ({
    title: movie.Title,
    year: via(movie['Release Date'], (date) => Number(date.slice(-4))),
    genre: movie['Major Genre'],
    distributor: movie.Distributor,
    budget: movie['Production Budget'],
    gross: movie['US Gross'],
    rating: movie['IMDB Rating'],
  })),
  byHand: toMovie,
  rules: {
    title: 'Title',
    year: (movie) => Number(movie['Release Date'].slice(-4)),
    genre: 'Major Genre',
    distributor: 'Distributor',
    budget: 'Production Budget',
    gross: 'US Gross',
    rating: 'IMDB Rating',
  },
};

export const toFlight = (flight: Flight) => ({
  departs: flight.date,
  from: flight.origin,
  to: flight.destination,
  miles: flight.distance,
  delay: flight.delay,
  is_late: flight.delay > 15,
});

export const large: Workload<Flight> = {
  name: '10,000 rows',
  inputs: [flights],
  Dto: impl_dto((flight: Flight) => ({
    departs: flight.date,
    from: flight.origin,
    to: flight.destination,
    miles: flight.distance,
    delay: flight.delay,
    is_late: flight.delay > 15,
  })),
  byHand: toFlight,
  rules: {
    departs: 'date',
    from: 'origin',
    to: 'destination',
    miles: 'distance',
    delay: 'delay',
    is_late: (flight) => flight.delay > 15,
  },
};

interface Quake {
  code: string;
  place: string;
  mag: number;
  time: Date;
  updated: Date;
}
const quakes: Quake[] = dataset('earthquakes.json').features.map(({ properties }: { properties: Quake }) => ({
  ...properties,
  time: new Date(properties.time),
  updated: new Date(properties.updated),
}));

export const toQuake = (quake: Quake) => ({
  id: quake.code,
  place: quake.place,
  magnitude: quake.mag,
  created_at: quake.time,
  updated_at: quake.updated,
});

export const dates: Workload<Quake> = {
  name: 'rows with Dates',
  inputs: pagesOf(quakes, 100),
  Dto: impl_dto((quake: Quake) => ({
    id: quake.code,
    place: quake.place,
    magnitude: quake.mag,
    created_at: quake.time,
    updated_at: quake.updated,
  })),
  byHand: toQuake,
  rules: { id: 'code', place: 'place', magnitude: 'mag', created_at: 'time', updated_at: 'updated' },
};

export const toSparseMovie = (movie: Movie) => ({
  title: movie.Title,
  dvd_sales: movie['US DVD Sales'],
  minutes: movie['Running Time min'],
  certificate: movie['MPAA Rating'],
  director: movie.Director ?? undefined,
  tomatoes: movie['Rotten Tomatoes Rating'] ?? undefined,
});

export const sparse: Workload<Movie> = {
  name: 'sparse rows with nulls',
  inputs: pagesOf(movies, 100),
  Dto: impl_dto((movie: Movie) => ({
    title: movie.Title,
    dvd_sales: movie['US DVD Sales'],
    minutes: movie['Running Time min'],
    certificate: movie['MPAA Rating'],
    director: movie.Director ?? undefined,
    tomatoes: movie['Rotten Tomatoes Rating'] ?? undefined,
  })),
  byHand: toSparseMovie,
  rules: {
    title: 'Title',
    dvd_sales: 'US DVD Sales',
    minutes: 'Running Time min',
    certificate: 'MPAA Rating',
    director: (movie) => movie.Director ?? undefined,
    tomatoes: (movie) => movie['Rotten Tomatoes Rating'] ?? undefined,
  },
};

interface Place {
  index: number;
  longitude: number;
  latitude: number;
}
// Enough distinct doubles that V8's cache of number strings cannot hold them.
const places: Place[] = flights.map(({ distance, delay }, index) => ({
  index,
  longitude: 180 * Math.sin(distance + index),
  latitude: 90 * Math.cos(delay + index),
}));

export const toPlace = (place: Place) => ({ id: place.index, x: place.longitude, y: place.latitude });

export const floats: Workload<Place> = {
  name: 'arbitrary floats',
  inputs: pagesOf(places, 100),
  Dto: impl_dto((place: Place) => ({ id: place.index, x: place.longitude, y: place.latitude })),
  byHand: toPlace,
  rules: { id: 'index', x: 'longitude', y: 'latitude' },
};

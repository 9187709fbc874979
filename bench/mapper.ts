// Object-to-object mapping on real rows. Every contender of a case gives deeply equal plain objects.
import { createMap, createMapper, forMember, mapFrom } from '@automapper/core';
import { pojos, PojosMetadataMap } from '@automapper/pojos';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { impl_mapper } from 'impl_dto.macro';
import 'reflect-metadata';
import { dataset } from './files';

const automapper = createMapper({ strategyInitializer: pojos() });

/** A class that exposes only these properties, as decorators on it would declare. */
function exposing(properties: Record<string, PropertyDecorator[]>): new () => object {
  class Model {}
  Exclude()(Model);
  for (const [key, decorators] of Object.entries(properties)) {
    for (const decorate of decorators) decorate(Model.prototype, key);
  }
  return Model;
}

/** class-transformer reads its rules from an instance, so each row is put in one, as Nest's docs do. */
const transformWith = (Model: new () => object) => (rows: object[]) =>
  rows.map((row) => instanceToPlain(Object.assign(new Model(), row)));

// Flights: flat rows with a date to clone and a computed field.

interface FlightRow {
  date: Date;
  delay: number;
  distance: number;
  origin: string;
  destination: string;
}
interface Flight {
  date: Date;
  origin: string;
  destination: string;
  miles: number;
  isLate: boolean;
}

const toFlight = impl_mapper<FlightRow, Flight>({
  miles: 'distance',
  isLate: { from: 'delay', with: (delay) => delay > 15 },
});

const toFlightByHand = (row: FlightRow): Flight => ({
  date: new Date(row.date.getTime()),
  origin: row.origin,
  destination: row.destination,
  miles: row.distance,
  isLate: row.delay > 15,
});

PojosMetadataMap.create<FlightRow>('FlightRow', { origin: String, destination: String });
PojosMetadataMap.create<Flight>('Flight', { origin: String, destination: String });
createMap<FlightRow, Flight>(
  automapper,
  'FlightRow',
  'Flight',
  forMember(
    (flight) => flight.date,
    mapFrom((row) => new Date(row.date.getTime())),
  ),
  forMember(
    (flight) => flight.miles,
    mapFrom((row) => row.distance),
  ),
  forMember(
    (flight) => flight.isLate,
    mapFrom((row) => row.delay > 15),
  ),
);

const FlightModel = exposing({
  date: [Expose()],
  origin: [Expose()],
  destination: [Expose()],
  distance: [Expose({ name: 'miles' })],
  delay: [Expose({ name: 'isLate' }), Transform(({ value }) => value > 15)],
});

// Movies: wide rows with nulls, of which some columns are renamed and the rest dropped.

interface MovieRow {
  Title: string;
  Director: string | null;
  'Major Genre': string | null;
  'Release Date': string;
  'Production Budget': number | null;
  'IMDB Rating': number | null;
}
interface Movie {
  title: string;
  director: string | null;
  genre: string | null;
  released: string;
  budget: number | null;
  rating: number | null;
}

const toMovie = impl_mapper<MovieRow, Movie>({
  title: 'Title',
  director: 'Director',
  genre: 'Major Genre',
  released: 'Release Date',
  budget: 'Production Budget',
  rating: 'IMDB Rating',
});

const toMovieByHand = (row: MovieRow): Movie => ({
  title: row.Title,
  director: row.Director,
  genre: row['Major Genre'],
  released: row['Release Date'],
  budget: row['Production Budget'],
  rating: row['IMDB Rating'],
});

createMap<MovieRow, Movie>(
  automapper,
  'MovieRow',
  'Movie',
  forMember(
    (movie) => movie.title,
    mapFrom((row) => row.Title),
  ),
  forMember(
    (movie) => movie.director,
    mapFrom((row) => row.Director),
  ),
  forMember(
    (movie) => movie.genre,
    mapFrom((row) => row['Major Genre']),
  ),
  forMember(
    (movie) => movie.released,
    mapFrom((row) => row['Release Date']),
  ),
  forMember(
    (movie) => movie.budget,
    mapFrom((row) => row['Production Budget']),
  ),
  forMember(
    (movie) => movie.rating,
    mapFrom((row) => row['IMDB Rating']),
  ),
);

const MovieModel = exposing({
  Title: [Expose({ name: 'title' })],
  Director: [Expose({ name: 'director' })],
  'Major Genre': [Expose({ name: 'genre' })],
  'Release Date': [Expose({ name: 'released' })],
  'Production Budget': [Expose({ name: 'budget' })],
  'IMDB Rating': [Expose({ name: 'rating' })],
});

// Earthquakes: nested objects to narrow, and a list to copy.

interface Quake {
  id: string;
  properties: { mag: number; place: string; time: number; felt: number | null };
  geometry: { coordinates: number[] };
}

const toQuake = impl_mapper<Quake, Quake>();

const toQuakeByHand = ({ id, properties, geometry }: Quake): Quake => ({
  id,
  properties: { mag: properties.mag, place: properties.place, time: properties.time, felt: properties.felt },
  geometry: { coordinates: geometry.coordinates.slice() },
});

for (const side of ['Row', '']) {
  PojosMetadataMap.create(`Properties${side}`, { mag: Number, place: String, time: Number, felt: Number });
  PojosMetadataMap.create(`Geometry${side}`, { coordinates: [Number] });
  PojosMetadataMap.create(`Quake${side}`, {
    id: String,
    properties: `Properties${side}`,
    geometry: `Geometry${side}`,
  });
}
for (const name of ['Properties', 'Geometry', 'Quake']) createMap(automapper, `${name}Row`, name);

const PropertiesModel = exposing({ mag: [Expose()], place: [Expose()], time: [Expose()], felt: [Expose()] });
const GeometryModel = exposing({ coordinates: [Expose()] });
const QuakeModel = exposing({
  id: [Expose()],
  properties: [Expose(), Type(() => PropertiesModel)],
  geometry: [Expose(), Type(() => GeometryModel)],
});

// Each contender has a call of `map` of its own, so that the engine optimises each one apart.
export const cases = [
  {
    name: 'flights',
    rows: dataset('flights-2k.json').map((row: { date: string }) => ({ ...row, date: new Date(row.date) })),
    contenders: {
      impl_mapper: (rows: FlightRow[]) => rows.map(toFlight),
      'hand-written': (rows: FlightRow[]) => rows.map(toFlightByHand),
      '@automapper/core': (rows: FlightRow[]) => automapper.mapArray(rows, 'FlightRow', 'Flight'),
      'class-transformer': transformWith(FlightModel),
    },
  },
  {
    name: 'movies',
    rows: dataset('movies.json'),
    contenders: {
      impl_mapper: (rows: MovieRow[]) => rows.map(toMovie),
      'hand-written': (rows: MovieRow[]) => rows.map(toMovieByHand),
      '@automapper/core': (rows: MovieRow[]) => automapper.mapArray(rows, 'MovieRow', 'Movie'),
      'class-transformer': transformWith(MovieModel),
    },
  },
  {
    name: 'earthquakes',
    rows: dataset('earthquakes.json').features,
    contenders: {
      impl_mapper: (rows: Quake[]) => rows.map(toQuake),
      'hand-written': (rows: Quake[]) => rows.map(toQuakeByHand),
      '@automapper/core': (rows: Quake[]) => automapper.mapArray(rows, 'QuakeRow', 'Quake'),
      'class-transformer': transformWith(QuakeModel),
    },
  },
];

import { impl_dto, via } from 'impl_dto.macro';

interface MovieRow {
  Title: string | number | null;
  'Release Date': string;
  'IMDB Rating': number | null;
}

export const MovieResponse = impl_dto((movie: MovieRow) => ({
  title: movie.Title,
  year: via(movie['Release Date'], (date: string): number => Number(date.slice(-4))),
  rating: movie['IMDB Rating'],
}));

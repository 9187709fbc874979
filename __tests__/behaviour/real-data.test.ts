import webhooks from '@octokit/webhooks-examples';
import { impl_dto, via } from 'impl_dto.macro';
import { dataset } from '../support/build';
import { textOf } from '../support/outputs';

async function expectAsByHand(Class, rows, byHand) {
  const text = JSON.stringify(rows.map(byHand));
  const wrapper = new Class.Vec(rows);
  const outputs = [wrapper.toString(), JSON.stringify(wrapper), await textOf(wrapper.toStream())];
  expect(rows.length).toBeGreaterThan(300);
  expect(wrapper.toBytes().equals(Buffer.from(text))).toBe(true);
  // Compared here, since Jest takes minutes to show a difference between strings of this size.
  expect(outputs.map((output) => output === text)).toEqual([true, true, true]);
}

test('every movie, although some titles are numbers or null', async () => {
  const movies = dataset('movies.json');
  expect(new Set(movies.map(({ Title }) => typeof Title))).toEqual(new Set(['string', 'number', 'object']));
  const Movie = impl_dto((movie) => ({
    title: movie.Title,
    released: via(movie['Release Date'], (date) => new Date(date)),
    director: movie.Director ?? undefined,
    rating: { imdb: movie['IMDB Rating'], votes: movie['IMDB Votes'] },
    multiple: movie['Worldwide Gross'] / movie['Production Budget'],
  }));
  await expectAsByHand(Movie, movies, (movie) => ({
    title: movie.Title,
    released: new Date(movie['Release Date']),
    director: movie.Director ?? undefined,
    rating: { imdb: movie['IMDB Rating'], votes: movie['IMDB Votes'] },
    multiple: movie['Worldwide Gross'] / movie['Production Budget'],
  }));
});

test.each(['2k', '5k', '10k', '20k', '200k'])('every flight of flights-%s', async (size) => {
  const Flight = impl_dto((flight) => ({
    at: flight.date ? new Date(flight.date) : flight.time,
    route: [flight.origin, flight.destination],
    delay: flight.delay,
    km: via(flight.distance, (miles) => miles * 1.609),
  }));
  await expectAsByHand(
    Flight,
    dataset(`flights-${size}.json`),
    ({ date, time, origin, destination, delay, distance }) => ({
      at: date ? new Date(date) : time,
      route: [origin, destination],
      delay,
      km: distance * 1.609,
    }),
  );
});

test('every webhook example', async () => {
  const Sender = impl_dto((user) => ({ login: user.login, isBot: user.type === 'Bot' }));
  const Delivery = impl_dto(({ name, payload }) => ({
    event: name,
    sender: new Sender.Option(payload.sender),
    payload,
  }));
  const deliveries = webhooks.flatMap(({ name, examples }) => examples.map((payload) => ({ name, payload })));
  await expectAsByHand(Delivery, deliveries, ({ name, payload }) => ({
    event: name,
    sender: payload.sender ? { login: payload.sender.login, isBot: payload.sender.type === 'Bot' } : null,
    payload,
  }));
});

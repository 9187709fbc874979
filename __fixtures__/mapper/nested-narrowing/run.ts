import { toTrip } from './input';

const place = { city: 'Lyon', doorCode: '1234' };
const stop = { place, minutes: 5, cost: 1 };

export const actual = toTrip({
  from: place,
  to: null,
  stops: [stop],
  byDay: { monday: [place] },
  byName: new Map([['home', place]]),
});
export const byHand = {
  from: { city: 'Lyon' },
  to: null,
  stops: [{ place: { city: 'Lyon' }, minutes: 5 }],
  byDay: { monday: [{ city: 'Lyon' }] },
  byName: new Map([['home', { city: 'Lyon' }]]),
};

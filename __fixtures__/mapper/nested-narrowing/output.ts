import { mapValues } from 'impl_dto.macro/runtime';
interface Place {
  city: string;
}
interface Trip {
  from: Place;
  to: Place | null;
  stops: {
    place: Place;
    minutes: number;
  }[];
  byDay: Record<string, Place[]>;
  byName?: Map<string, Place>;
}
function toTrip_Place(source) {
  if (source == null) return source;
  return {
    city: source.city,
  };
}
function toTrip_stops(source) {
  if (source == null) return source;
  return {
    place: toTrip_Place(source.place),
    minutes: source.minutes,
  };
}
export const toTrip = (source: Trip): Trip => {
  const stops = source.stops;
  const target = {
    from: toTrip_Place(source.from),
    to: toTrip_Place(source.to),
    stops: stops && stops.map(toTrip_stops),
    byDay: mapValues(source.byDay, (item) => item && item.map(toTrip_Place)),
  };
  const byName = source.byName;
  if (byName !== undefined) target.byName = mapValues(byName, toTrip_Place);
  return target;
};

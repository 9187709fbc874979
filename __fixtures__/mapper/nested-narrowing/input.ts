import { impl_mapper } from 'impl_dto.macro';

interface Place {
  city: string;
}
interface Trip {
  from: Place;
  to: Place | null;
  stops: { place: Place; minutes: number }[];
  byDay: Record<string, Place[]>;
  byName?: Map<string, Place>;
}

export const toTrip = impl_mapper<Trip, Trip>();

// What keeps bad data from taking the process down. `docs/limits.md` states each for users.

export const MAX_DEPTH = 1000;

/** Just under the longest string that V8 can make. */
export const MAX_BYTES = 500e6;

// What data costs on the heap. Small objects take several times their JSON, so this is what must be capped.
export const CONTAINER_BYTES = 48;
export const VALUE_BYTES = 8;

/** An iterator's items are all held at once, and this many ordinary rows still fit a 1 GB heap. */
export const MAX_ITERATED = 2e6;

/** Node refuses a request whose URL is a quarter of this. */
export const MAX_SELECT_LENGTH = 65536;

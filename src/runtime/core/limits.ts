// What keeps bad data from taking the process down, and other bounds. `docs/limits.md` has those that users
// meet. This file imports nothing, which lets a bundler put each number in place.

export const MAX_DEPTH = 1000;

/** Just under the longest string that V8 can make. */
export const MAX_BYTES = 500e6;

// What data costs on the heap. Small objects take several times their JSON, so this is what must be capped.
export const CONTAINER_BYTES = 48;
export const VALUE_BYTES = 8;
/** About what a pending promise holds, ours and the user's together. */
export const PROMISE_BYTES = 1000;
/** `JSON.stringify` cuts a longer one to this. */
export const LONGEST_INDENT = 10;

/** An iterator's items are all held at once, and this many ordinary rows still fit a 1 GB heap. */
export const MAX_ITERATED = 2e6;

/** Node refuses a request whose URL is a quarter of this. */
export const MAX_SELECT_LENGTH = 65536;

/** How far into a skipped field's variables promises are looked for. One may hold a whole database client. */
export const SKIPPED_LEVELS = 4;

export const LONGEST_PATH_IN_MESSAGE = 200;

/** How long a stream's rows wait for the next one before they are sent without it, in milliseconds. */
export const LONGEST_WAIT = 5;

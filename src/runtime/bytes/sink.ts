import { type Key, UNENCODED } from '../core/key.js';
import { lengthOf } from '../core/kinds.js';
import { MAX_BYTES } from '../core/limits.js';
import type { Place } from '../walk/place.js';
import { Byte } from './ascii.js';
import { encodeAt } from './buffers.js';
import { HAS_QUICK_STRINGIFY } from './engine.js';
import { fillExactly, fillWidening, LARGEST_GAP, SMALLEST_GAP } from './gaps.js';
import { encodeKey } from './keys.js';
import { growScratch, returnScratch, type Scratch, SPAN, takeScratch } from './scratch.js';
import {
  BYTES_PER_UNIT,
  endString,
  isHighSurrogate,
  isWellFormed,
  unitAt,
  writePlainString,
  writeUnits,
} from './text.js';
import { copyEscaping, findEscape } from './utf8.js';

/** Room that is always left: for a gap, a number or a date, and for stores that overshoot. */
const MARGIN = LARGEST_GAP + 56;
/** Up to this length, reading a string is quicker than one call of the engine's encoder. */
const SHORT_TEXT = 28;
/** Filling gaps has a cost of its own, which the few strings of a small result do not repay. */
const FIRST_GAP_AT = 256;
/** Longer text is written in pieces, so that the room kept for the worst case stays small. */
const PIECE_LENGTH = 1 << 13;

/**
 * The UTF-8 of one result. Every value is written with a comma after it, and whatever closes the
 * container takes the last one back, so no field needs to know whether another came before.
 */
export class Sink {
  private scratch = takeScratch();
  view = this.scratch.view;
  at = 0;
  /** Past this, `reserve` has work to do before another value is written. */
  limit = Math.min(SPAN, this.scratch.bytes.length - MARGIN);
  /** The strings for which gaps were left, and how much of the scratch's list of gaps is theirs. */
  private joined = '';
  private gapCount = 0;
  /** The bytes that UTF-8 adds to other scripts, and those of strings that the engine has escaped for us. */
  private proseBytes = 0;

  constructor(private readonly place: Place) {}

  /** Writes a string at `at`, or leaves a gap for it. Returns its end, or 0 for one that needs `text`. */
  string(view: DataView, at: number, text: string): number {
    const length = lengthOf(text);
    if (length < SMALLEST_GAP || at < FIRST_GAP_AT)
      return length <= SHORT_TEXT ? writePlainString(view, at, text, length) : 0;
    if (length > LARGEST_GAP) return 0;
    const { gapCount } = this;
    const { gaps } = this.scratch;
    gaps[gapCount] = (at + 1) | 0;
    gaps[gapCount + 1] = length;
    this.gapCount = (gapCount + 2) | 0;
    this.joined += text;
    view.setUint8(at, Byte.Quote);
    return endString(view, (at + 1 + length) | 0);
  }

  /** Writes any string, at once. */
  text(text: string): true {
    const length = lengthOf(text);
    if (HAS_QUICK_STRINGIFY && length > LARGEST_GAP && length <= PIECE_LENGTH) {
      this.proseBytes += length;
      return this.raw(JSON.stringify(text));
    }
    this.begin(Byte.Quote);
    let from = 0;
    while (length - from > PIECE_LENGTH) {
      // Not between the halves of a surrogate pair.
      const end = from + PIECE_LENGTH - (isHighSurrogate(unitAt(text, from + PIECE_LENGTH - 1)) ? 1 : 0);
      this.piece(text.slice(from, (from = end)));
    }
    this.piece(from === 0 ? text : text.slice(from));
    this.at = endString(this.view, this.at);
    return true;
  }

  private piece(text: string): void {
    const length = lengthOf(text);
    this.reserve(length * BYTES_PER_UNIT);
    const { at, view } = this;
    const { bytes } = this.scratch;
    const end = length <= SHORT_TEXT ? at : at + encodeAt(text, bytes, at);
    if (end === at || (end !== at + length && !isWellFormed(text))) {
      this.at = writeUnits(view, at, text, 0, length);
      this.proseBytes += this.at - at - length;
      return;
    }
    this.proseBytes += end - at - length;
    const escape = findEscape(view, at, end);
    // The rest moves to where the longest escapes cannot catch up with it.
    const farEnd = at + length * BYTES_PER_UNIT + 16;
    const far = farEnd - (end - escape);
    if (escape < end) bytes.copyWithin(far, escape, end);
    this.at = copyEscaping(view, escape, view, far, farEnd);
  }

  /** Writes a property's name and a colon, and returns their size. */
  name(name: string): number {
    const length = lengthOf(name);
    this.reserve(length * BYTES_PER_UNIT);
    const { at, view } = this;
    view.setUint8(at, Byte.Quote);
    this.at = endString(view, writeUnits(view, at + 1, name, 0, length));
    this.punctuate(Byte.Colon, 1);
    return this.at - at;
  }

  /** Writes JSON text as it is. */
  raw(json: string): true {
    this.reserve(lengthOf(json) * 3);
    this.at += encodeAt(json, this.scratch.bytes, this.at);
    this.punctuate(Byte.Comma, 0);
    return true;
  }

  begin(byte: Byte): void {
    this.reserve(0);
    this.view.setUint8(this.at++, byte);
  }

  end(bracket: Byte): true {
    this.reserve(0);
    const { view } = this;
    const at = view.getUint8(this.at - 1) === Byte.Comma ? this.at - 1 : this.at;
    view.setUint16(at, bracket | (Byte.Comma << 8), true);
    this.at = at + 2;
    return true;
  }

  /** Writes one byte, over the last comma if `back` is 1. */
  punctuate(byte: Byte, back: number): void {
    this.at -= back;
    this.view.setUint8(this.at++, byte);
  }

  /** Gets ready to write a key and a short value. Like `reserve`, it may change `at` and `view`. */
  reserveFor(key: Key): void {
    this.reserve((key.size === UNENCODED ? encodeKey(key) : key).size);
  }

  reserve(size: number): void {
    if (this.at + size > this.limit) this.startSpan(size);
  }

  private startSpan(size: number): void {
    this.fillGaps();
    this.grow(this.at + size);
    this.limit = Math.min(this.at + SPAN, this.scratch.bytes.length - MARGIN);
  }

  private fillGaps(): void {
    const { gapCount, joined } = this;
    if (gapCount === 0) return;
    this.gapCount = 0;
    this.joined = '';
    const size = fillExactly(this.scratch, gapCount, joined);
    if (size === true) return;
    this.proseBytes += size - lengthOf(joined);
    this.grow(this.at + lengthOf(joined) * BYTES_PER_UNIT);
    this.at = fillWidening(this.scratch, gapCount, joined, size, this.at);
  }

  private checkSize(): void {
    // Less the comma after the last value.
    if (this.at - 1 > MAX_BYTES) throw this.place.refuseGrowth('TOO_LARGE');
  }

  private grow(needed: number): void {
    if (needed + MARGIN <= this.scratch.bytes.length) return;
    this.checkSize();
    const size = Math.min(2 * needed, Math.max(needed, MAX_BYTES + 1e6));
    this.scratch = growScratch(this.scratch, this.at, size + MARGIN);
    this.view = this.scratch.view;
  }

  /** Whether much of what was written is text that is slow to encode and decode again. It settles `at`. */
  isProse(): boolean {
    this.fillGaps();
    return 8 * this.proseBytes > this.at;
  }

  /** Ends the walk, and gives what was written without its last `back` bytes. */
  take<Output>(read: (scratch: Scratch, end: number) => Output, back = 1): Output {
    this.fillGaps();
    this.checkSize();
    const output = read(this.scratch, this.at - back);
    returnScratch(this.scratch);
    return output;
  }
}

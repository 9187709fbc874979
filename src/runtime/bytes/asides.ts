/** JSON never holds this byte raw, so it can stand for a piece of text that is set aside. */
export const MARK = 0;

const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/**
 * When the output is a string, text outside ASCII stays out of the buffer: V8 decodes ASCII at the speed
 * of a copy, and everything after the first other character some twenty times more slowly.
 */
export class Asides {
  readonly pieces: string[] = [];
  /** The memory that they will take. */
  size = 0;

  add(piece: string): void {
    this.pieces.push(piece);
    this.size += 2 * piece.length;
  }

  /** Puts each piece in the place of its mark, escaped by `JSON.stringify`. */
  restore(marked: string): string {
    let text = '';
    let from = 0;
    for (const piece of this.pieces) {
      const mark = marked.indexOf('\0', from);
      text +=
        marked.slice(from, mark) + (MAY_NEED_ESCAPE.test(piece) ? JSON.stringify(piece).slice(1, -1) : piece);
      from = mark + 1;
    }
    return text + marked.slice(from);
  }
}

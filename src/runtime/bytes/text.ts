// Strings, escaped as `JSON.stringify` escapes them. Each function returns the position after what it wrote.

export const QUOTE = 34;
export const COMMA = 44;
const BACKSLASH = 92;

/** The most that one UTF-16 unit becomes: `\u001f`. */
export const BYTES_PER_UNIT = 6;

/** For text known to be ASCII with nothing to escape. */
export function writeAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at++, text.charCodeAt(index));
  return at;
}

function writeEscape(view: DataView, at: number, unit: number): number {
  return writeAscii(view, at, JSON.stringify(String.fromCharCode(unit)).slice(1, -1));
}

/** Writes the text between the quotes. */
export function writeText(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      if (unit < 0x20 || unit === QUOTE || unit === BACKSLASH) at = writeEscape(view, at, unit);
      else view.setUint8(at++, unit);
    } else if (unit < 0x800) {
      view.setUint16(at, 0xc080 | ((unit << 2) & 0x1f00) | (unit & 0x3f));
      at += 2;
    } else if ((unit & 0xf800) !== 0xd800) {
      view.setUint32(
        at,
        0xe0808000 | ((unit << 12) & 0xf000000) | ((unit << 10) & 0x3f0000) | ((unit << 8) & 0x3f00),
      );
      at += 3;
    } else {
      const point = text.codePointAt(index) ?? 0;
      if (point > 0xffff) {
        view.setUint32(
          at,
          0xf0808080 |
            ((point << 6) & 0x7000000) |
            ((point << 4) & 0x3f0000) |
            ((point << 2) & 0x3f00) |
            (point & 0x3f),
        );
        at += 4;
        index++;
      } else {
        at = writeEscape(view, at, unit);
      }
    }
  }
  return at;
}

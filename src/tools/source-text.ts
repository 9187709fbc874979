// Decodes a file by its byte-order mark, and guesses nothing: a legacy code page has no mark to go by.

type Decoded = { text: string; problem?: undefined } | { text?: undefined; problem: string };

export const SAVE_AS_UTF8 = 'Save it as UTF-8.';

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-16 without its mark, and UTF-32, decode with a NUL beside each letter. */
function isWide(text: string): boolean {
  return text.slice(0, 2).includes('\0') || text.split('\0').length > 1 + text.length / 4;
}

/** The text without its mark, or else what completes "The file ...". */
export function decodeSource(bytes: Uint8Array): Decoded {
  const encoding = encodingOf(bytes);
  const text = strictly(bytes, encoding);
  if (text !== undefined && !isWide(text)) return { text };
  const lenient = text ?? new TextDecoder(encoding).decode(bytes);
  if (isWide(lenient)) return { problem: 'is not UTF-8 text' };
  const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split(/\r\n?|\n/).length;
  return { problem: `is not UTF-8 text, at line ${line}` };
}

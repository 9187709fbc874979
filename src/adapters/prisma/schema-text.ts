// Reads a Prisma schema's text, for what the client's own list of fields leaves out. Prisma has checked the text.

export interface FieldText {
  isList: boolean;
  isOptional: boolean;
  /** The name after `@db.` */
  native: string | undefined;
  /** For the side of a relation that holds the foreign key. */
  fields: string[];
  references: string[];
}

/** A model, a view or an enum. An enum's fields are its values. */
export interface Block {
  fields: Map<string, FieldText>;
  /** The primary key, if there is one, comes first. */
  uniqueKeys: string[][];
}

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;
const BLOCK = /^\s*(?:model|view|enum)\s+([^\s{]+)\s*\{([^}]*)\}/gm;
const FIELD = /^([^\s@]+)\s*(?:[^\s[?@]+\s*(\[\s*\]|\?)?)?/;

/** Each entry of a block on one line. */
function linesOf(body: string): string[] {
  let depth = 0;
  const joined = body.replace(/[()\n]/g, (sign) => {
    depth += sign === '(' ? 1 : sign === ')' ? -1 : 0;
    return sign === '\n' && depth > 0 ? ' ' : sign;
  });
  return joined.split('\n').map((line) => line.trim());
}

/** The names in the first list that follows `start`, without their options, as in `[a(sort: Desc), b]`. */
function namesAfter(start: RegExp, line: string): string[] {
  const list = new RegExp(`${start.source}\\[([^\\]]*)\\]`).exec(line)?.[1] ?? '';
  return list.replace(/\([^)]*\)/g, '').match(/[^\s,]+/g) ?? [];
}

function blockOf(body: string): Block {
  const block: Block = { fields: new Map(), uniqueKeys: [] };
  for (const line of linesOf(body)) {
    const [, name, mark] = FIELD.exec(line) ?? [];
    const key = name ? [name] : namesAfter(/^[^[]*/, line);
    if (/@id\b/.test(line)) block.uniqueKeys.unshift(key);
    // One with a `where` holds for only some rows.
    else if (/@unique\b/.test(line) && !/\bwhere\s*:/.test(line)) block.uniqueKeys.push(key);
    if (!name) continue;
    block.fields.set(name, {
      isList: !!mark?.startsWith('['),
      isOptional: mark === '?',
      native: /@(?!@)[^\s.@(]+\.(\w+)/.exec(line)?.[1],
      fields: namesAfter(/\bfields\s*:\s*/, line),
      references: namesAfter(/\breferences\s*:\s*/, line),
    });
  }
  return block;
}

export function blocksOf(schema: string): Map<string, Block> {
  const bare = schema.replace(STRING_OR_COMMENT, (text) => (text.startsWith('"') ? '""' : ''));
  // An attribute may have braces in it, and they would end the block.
  const flat = bare.replace(/:\s*\{(?:[^{}]|\{[^{}]*\})*\}/g, ': ""');
  return new Map([...flat.matchAll(BLOCK)].map(([, name = '', body = '']) => [name, blockOf(body)]));
}

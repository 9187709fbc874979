// Changes the text of a required file where Node's hooks cannot, as when tsx reads the file by itself.
import fs from 'node:fs';
import Module from 'node:module';

interface Loading {
  _compile(code: string, ...rest: unknown[]): unknown;
}

type Load = (this: Loading, path: string) => unknown;

/** Runs `action`, in which the first read of `path` gives `text`. */
function withText(path: string, text: string, action: () => unknown): unknown {
  const { readFileSync } = fs;
  let isWaiting = true;
  const restore = (): void => {
    if (isWaiting) Object.assign(fs, { readFileSync });
    isWaiting = false;
  };
  Object.assign(fs, {
    readFileSync(...values: Parameters<typeof readFileSync>) {
      const [file, encoding] = values;
      if (!isWaiting || file !== path) return readFileSync(...values);
      restore();
      return encoding ? text : Buffer.from(text);
    },
  });
  try {
    return action();
  } finally {
    restore();
  }
}

/** Shows whatever compiles a required file the text that `rewrite` gives for it, if any. */
export function rewriteRequired(rewrite: (path: string) => string | undefined): void {
  const load: Load = Reflect.get(Module.prototype, 'load');
  const wrapped: Load = function (path) {
    const text = rewrite(path);
    if (text === undefined) return load.call(this, path);
    // If an ES module imports the file, Node has read it already.
    const [original, compile] = [fs.readFileSync(path, 'utf8'), this._compile];
    this._compile = (code, ...rest) => compile.call(this, code === original ? text : code, ...rest);
    return withText(path, text, () => load.call(this, path));
  };
  Object.assign(Module.prototype, { load: wrapped });
}

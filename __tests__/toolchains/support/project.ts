import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

/** A user's shell: without what npm and Jest have set for this run, which would lead back to the checkout. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV|NODE_PATH|JEST_|FORCE_COLOR|npm_(package|lifecycle|config_local))/.test(name),
    ),
  ),
  CI: 'true',
  NO_COLOR: '1',
  // No tool may report home or look for updates.
  CHECKPOINT_DISABLE: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  SCARF_ANALYTICS: 'false',
};

/** A folder of a user's, in which commands run. `modules` is the node_modules that it sees. */
export class Project {
  constructor(folder, modules = join(folder, 'node_modules')) {
    this.folder = folder;
    this.modules = modules;
    mkdirSync(folder, { recursive: true });
  }

  path(name) {
    return join(this.folder, name);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), typeof text === 'string' ? text : JSON.stringify(text));
    }
    return this;
  }

  edit(name, from, to) {
    expect(this.read(name)).toMatch(from);
    return this.write({ [name]: this.read(name).replace(from, to) });
  }

  copy(source, name = '.') {
    const filter = (path) => !/\/(node_modules|dist)$/.test(path);
    cpSync(source, this.path(name), { recursive: true, filter });
    return this;
  }

  /** The script of an installed command, to give to `node`. */
  bin(name) {
    return join(this.modules, '.bin', name);
  }

  launch(command, args, options) {
    const child = spawn(command, args, {
      cwd: this.folder,
      env: ENVIRONMENT,
      stdio: ['ignore', 'pipe', 'pipe'],
      ...options,
    });
    const printed = { stdout: '', all: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (printed.all += stripVTControlCharacters(text)));
    }
    return { child, printed, closed: once(child, 'close') };
  }

  /** What a command prints. If it fails, so does this, with all of its output. */
  async run(command, ...args) {
    const { printed, closed } = this.launch(command, args);
    const [status] = await closed;
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}\n${printed.all}`);
    return printed.stdout;
  }

  node(...args) {
    return this.run(process.execPath, ...args);
  }

  tool(name, ...args) {
    return this.node(this.bin(name), ...args);
  }

  /** Starts a server, and waits for the address that it prints. */
  async start(command, args) {
    const { child, printed, closed } = this.launch(command, args);
    const url = await new Promise((resolve, reject) => {
      child.stdout.on('data', () => {
        const [address] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(printed.all) ?? [];
        if (address) resolve(address);
      });
      closed.then(() => reject(new Error(`${args.join(' ')} ended early\n${printed.all}`)), reject);
    });
    async function stop() {
      child.kill();
      await closed;
    }
    return { url, printed, stop };
  }

  /** Runs an installed command's server for as long as `use` takes. */
  async serve([name, ...args], use) {
    const { url, printed, stop } = await this.start(process.execPath, [this.bin(name), ...args]);
    try {
      await use(url, printed);
    } finally {
      await stop();
    }
  }
}

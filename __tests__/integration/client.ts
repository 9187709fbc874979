// Servers run in processes of their own, as they do for users: Jest would hide an unhandled rejection,
// and a client in the same process could not see a blocked event loop.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Frameworks act differently under Jest's `NODE_ENV`. */
export const SERVER_ENV = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' };

/** Starts a file of `servers/`. `ask` calls one of the functions that it gave to `announce`. */
export async function startServer(name, ...args) {
  const child = fork(join(__dirname, 'servers', name), args, {
    silent: true,
    env: SERVER_ENV,
    execArgv: ['--expose-gc'],
  });
  let log = '';
  for (const output of [child.stdout, child.stderr]) output.on('data', (text) => (log += text));
  const exit = once(child, 'close');
  const crash = exit.then(() => Promise.reject(new Error(`The server ended:\n${log}`)));
  const reply = async () => (await Promise.race([once(child, 'message'), crash]))[0];
  const { port } = await reply();
  return {
    url: (path) => `http://127.0.0.1:${port}${path}`,
    log: () => log,
    async ask(question, ...values) {
      child.send({ question, values });
      return (await reply()).answer;
    },
    async stop() {
      child.kill('SIGKILL');
      await exit;
    },
  };
}

/** A response whose body is not read until the test reads it. */
export async function openResponse(url) {
  const [response] = await once(get(url, { agent: false }), 'response');
  return response;
}

export async function until(isMet) {
  const deadline = Date.now() + 60_000;
  while (!(await isMet())) {
    if (Date.now() > deadline) throw new Error(`Still false after a minute: ${isMet}`);
    await sleep(20);
  }
}

/** The value at which a counter stops growing. */
export async function plateauOf(count) {
  for (let last; ; await sleep(200)) {
    const now = await count();
    if (now === last) return now;
    last = now;
  }
}

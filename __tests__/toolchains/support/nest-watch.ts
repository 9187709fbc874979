import { dirname } from 'node:path';

const SCRIPT = 'PATH="$0:$PATH" exec node "$1" start --watch --preserveWatchOutput';

/** Runs `nest start --watch`. Its server would outlive it, so the whole process group is stopped. */
export function watchNest(project, node) {
  const args = ['-c', SCRIPT, dirname(node), project.bin('nest')];
  const { child, printed, closed } = project.launch('sh', args, { detached: true });
  async function stop() {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
    await closed;
  }
  return { child, printed, stop };
}

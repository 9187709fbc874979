// A host is a locked set of tools from ../hosts, installed once a run, with our tarball beside them.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Project } from './project';

const { TOOLCHAINS_RUN: RUN, TOOLCHAINS_WORK: WORK, UPDATE_LOCKS } = process.env;

export const TARBALL = join(RUN, 'package.tgz');

export const npmInstall = (project, ...args) =>
  project.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);

/**
 * The tarball differs from run to run, so a lock holds no digest of it. Its entry stays, since npm would drop
 * the dependencies nested under it too, and then take their newest versions.
 */
function saveLock(host, source) {
  const lock = JSON.parse(host.read('package-lock.json'));
  delete lock.packages[''].dependencies['impl_dto.macro'];
  for (const entry of Object.values(lock.packages)) delete entry.resolved;
  Object.assign(lock.packages['node_modules/impl_dto.macro'], {
    resolved: 'file:package.tgz',
    integrity: undefined,
  });
  writeFileSync(join(source, 'package-lock.json'), `${JSON.stringify(lock, null, 2)}\n`);
}

async function install(host, name) {
  const source = join(__dirname, '../hosts', name);
  host.copy(source);
  const stale = UPDATE_LOCKS ? ['node_modules', 'package-lock.json'] : ['node_modules/impl_dto.macro'];
  for (const path of stale) rmSync(host.path(path), { recursive: true, force: true });
  await npmInstall(host, TARBALL);
  if (UPDATE_LOCKS) saveLock(host, source);
}

/** Test files run in several processes. The first to ask for a host installs it, and the others wait. */
export async function hostOf(name) {
  const host = new Project(join(WORK, name));
  const claim = join(RUN, name);
  const outcome = join(claim, 'outcome');
  if (mkdirSync(claim, { recursive: true })) {
    const failure = await install(host, name).then(() => '', String);
    writeFileSync(`${outcome}.partial`, failure);
    renameSync(`${outcome}.partial`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(200);
  const failure = readFileSync(outcome, 'utf8');
  if (failure) throw new Error(failure);
  return host;
}

/** A new project that can import a host's packages. */
export async function projectIn(name) {
  const host = await hostOf(name);
  return new Project(mkdtempSync(host.path('project ')), host.modules).write({ 'package.json': {} });
}

/** A new project with nothing installed in or above it. */
export const emptyProject = () => new Project(mkdtempSync(join(RUN, 'empty-')));

/** `version` is a line of Node, or one of the early releases that the host has. */
export async function nodeBinary(version) {
  return (await hostOf('nodes')).path(`node_modules/node-${version}/bin/node`);
}

/** `bun`, `deno` or `workerd`. */
export async function runtimeBinary(name) {
  return (await hostOf('runtimes')).bin(name);
}

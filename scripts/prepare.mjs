// npm runs this after installing in a clone, before packing, and in the clone that it makes of a git URL.
//
// It hands --global on to the install that it runs in that clone. That moves the folder that is being installed aside,
// with the dependencies in it, and puts a link to the clone in its place. npm then deletes both and reports success.
import { existsSync, readdirSync, realpathSync, renameSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './project.mjs';

const { env } = process;
const { npm_config_global_prefix: prefix = '', npm_package_name: name = '' } = env;
const isFromGit = Boolean(env._PACOTE_NO_PREPARE_);
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
const modules = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
const target = join(modules, name);
const isLinkedByMistake = isFromGit && isGlobal && existsSync(target) && realpathSync(target) === realpathSync(root);

if (isLinkedByMistake) {
  // The user's own npm may still be unpacking dependencies there.
  unlinkSync(target);
  const movedAside = readdirSync(modules).find((each) => each.startsWith(`.${name}-`));
  if (movedAside) renameSync(join(modules, movedAside), target);
}
await import('./setup.mjs');
if (isLinkedByMistake) {
  // The folder lacks what was unpacked through the link, and what npm meant to keep of an earlier installation.
  rmSync(target, { recursive: true, force: true });
  run('npm', ['install', '--global', '--install-links', '--no-audit', '--no-fund', '.']);
}

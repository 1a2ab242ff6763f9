// npm runs this after installing in a clone, before packing, and in the clone that it makes of a git URL.
const { env } = process;
const isFromGit = Boolean(env._PACOTE_NO_PREPARE_);
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';

// npm hands --global on to the install that it runs in its own clone. That replaces the package's folder with a link to
// the clone, which npm then deletes. It would report success and leave a program that cannot start.
if (isFromGit && isGlobal && env.npm_config_install_links !== 'true') {
  console.error('For a global install from a git URL, add --install-links. Without it npm leaves a broken link.');
  process.exit(1);
}
await import('./setup.mjs');

// npm runs this after installing in a clone, before packing, and in the clone that it makes of a git URL.
const { npm_config_global, npm_config_location, _PACOTE_NO_PREPARE_: gitUrlsInHand } = process.env;

// npm hands --global on to the install that it runs in its own clone. That replaces the package's folder with a link to
// the clone, which npm then deletes. It would report success and leave a program that cannot start.
if (gitUrlsInHand && (npm_config_global === 'true' || npm_config_location === 'global')) {
  console.error('npm cannot build Spanlight from a git URL in a global install. Do it in two steps:');
  console.error('  npm pack GIT_URL\n  npm install --global ./spanlight-VERSION.tgz');
  process.exit(1);
}
await import('./setup.mjs');

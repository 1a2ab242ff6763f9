// Runs the Playwright tests with the Chrome or Chromium of this machine. Arguments go to Playwright.
import { findChrome, findElectron } from './installed.mjs';
import { run } from './project.mjs';

const { CHROME_PATH, SPANLIGHT_REQUIRE_BROWSER } = process.env;

if (findChrome()) {
  run(process.execPath, ['node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2)]);
  if (!findElectron())
    console.error('The skipped tests are those in Electron, whose binary "npx install-electron" fetches.');
} else {
  const cause = CHROME_PATH
    ? `CHROME_PATH names ${CHROME_PATH}, which is not there`
    : 'no Chrome or Chromium was found';
  console.error(`SKIPPED: the workbench's browser tests (e2e/), because ${cause}.`);
  console.error('Install one (on Debian: "sudo apt-get install chromium"), or set CHROME_PATH to its program.');
  process.exitCode = SPANLIGHT_REQUIRE_BROWSER === '1' ? 1 : 0;
}

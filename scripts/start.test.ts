import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { execute } from '../testing/cli.ts';
import { folderWith } from '../testing/files.ts';
import { root } from './project.mjs';
import { chooseShell } from './shell.mjs';

const INSTALLED = { 'path.txt': 'electron', 'dist/electron': '' };
const FETCHES = {
  'dist/version': '',
  'install.js': `for (const [name, text] of ${JSON.stringify(Object.entries(INSTALLED))}) require('fs').writeFileSync(__dirname + '/' + name, text);`,
};

describe('npm start, with a stand-in for the electron package', () => {
  const choose = (files, more = {}) =>
    chooseShell({ folder: folderWith(files), platform: 'linux', env: { DISPLAY: ':0' }, ...more });

  it.each([
    ['is there', INSTALLED],
    ['can be fetched', FETCHES],
  ])('takes Electron when its binary %s', (_, files) => {
    expect(choose(files).electron).toMatch(/dist.electron$/);
  });

  it.each([
    ['the fetch fails', { 'install.js': 'process.exit(1);' }, {}, 'not fetched'],
    [
      'fetching is switched off',
      FETCHES,
      { env: { DISPLAY: ':0', ELECTRON_SKIP_BINARY_DOWNLOAD: '1' } },
      'not fetched',
    ],
    ['there is no display', INSTALLED, { env: {} }, 'no display'],
    ['an option is for the browser shell', INSTALLED, { args: ['--port', '80'] }, '--port'],
  ])('takes the browser when %s', (_, files, more, reason) => {
    expect(choose(files, more)).toEqual({ reason: expect.stringContaining(reason) });
  });
});

it.each([
  ['', 0],
  ['1', 1],
])(
  'says that the browser tests were skipped; with SPANLIGHT_REQUIRE_BROWSER="%s" it exits with %i',
  async (required, code) => {
    const env = { CHROME_PATH: join(folderWith(), 'chrome'), SPANLIGHT_REQUIRE_BROWSER: required };
    const result = await execute(process.execPath, [join(root, 'scripts/browser-tests.mjs')], { env });
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(/SKIPPED: .*browser tests.*\nInstall one/) });
  },
);

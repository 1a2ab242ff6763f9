// Stores a new set of samples: `node promises/make-samples.mjs NAME NEW_FOLDER`. The samples record the folder's path.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { launchChrome, startWorkbench } from '../e2e/launch.mjs';
import { root } from '../scripts/project.mjs';

const [name, given] = process.argv.slice(2);
const samples = join(root, 'promises/fixtures', name ?? '');
if (!given || existsSync(samples) || existsSync(given)) throw new Error('Give a new name and a new folder.');
const folder = resolve(given);

function spanlight(line, env = {}) {
  const options = { stdio: 'inherit', env: { ...process.env, ...env } };
  const { status } = spawnSync(process.execPath, [join(root, 'dist/spanlight.js'), ...line.split(' ')], options);
  if (status !== (env.FAIL_ON ? 1 : 0)) throw new Error(`"spanlight ${line}" ended with ${status}.`);
}

/** Leaves settings, recent files and an earlier run in `home`. One of the files is bundled, and one predates the run. */
async function useWorkbench() {
  mkdirSync('results/documents', { recursive: true });
  writeFileSync('results/documents/old.xcas', '<CAS/>');
  utimesSync('results/documents/old.xcas', 0, 0);
  const args = [join(root, 'descriptors/annotators/Rooms.xml'), join(folder, 'cpe.xml')];
  const workbench = await startWorkbench(join(folder, 'home'), { args });
  const browser = await launchChrome();
  const page = await browser.newPage();
  const press = (name) => page.getByRole('button', { name, exact: true }).filter({ visible: true }).last().click();
  try {
    await page.goto(workbench.url);
    await page.getByText('Indexer', { exact: true }).first().waitFor();
    await page.locator('[data-screen]:not([inert])').getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Search the index' }).click();
    await page.getByRole('combobox', { name: 'Query' }).fill('<Invoice year="2023"/>');
    await page.keyboard.press('Enter');
    await page.getByRole('list', { name: 'Hits' }).waitFor();
    await press('Settings');
    await press('Dark');
    await page.locator('html:not([data-saving]) [data-theme=dark]').waitFor();
  } finally {
    await browser.close();
    await workbench.stop();
  }
  writeFileSync('home/settings.json', readFileSync('home/settings.json', 'utf8').replaceAll(resolve(root), '/gone'));
}

cpSync(join(root, 'promises/fixtures/project'), folder, { recursive: true });
process.chdir(folder);
try {
  await useWorkbench();
  spanlight('index --out results/index --delete z.txt');
  spanlight('run cpe.xml --checkpoint results/checkpoint', { FAIL_ON: 'z.txt' });
  for (const ending of ['xcas', 'json']) spanlight(`convert results/documents/b.txt.xmi results/b.${ending}`);
  mkdirSync(samples);
  for (const part of ['home', 'results']) cpSync(part, join(samples, part), { recursive: true });
  writeFileSync(join(samples, 'made-in.txt'), folder);
} finally {
  process.chdir(root);
  rmSync(folder, { recursive: true });
}

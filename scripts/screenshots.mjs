// Writes the pictures of the README and the manual to docs/images/, from a real run of the bundled example.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine } from '../dist/index.js';
import { launchChrome, startWorkbench } from '../e2e/launch.mjs';
import { root } from './project.mjs';

const home = mkdtempSync(join(tmpdir(), 'spanlight-pictures-'));
cpSync(join(root, 'assets/samples'), join(home, 'notices'), { recursive: true });
const workbench = await startWorkbench(join(home, 'spanlight'), { env: { HOME: home, USERPROFILE: home } });
const browser = await launchChrome();
const page = await browser.newPage({
  viewport: { width: 1280, height: 800 },
  deviceScaleFactor: 1.5,
  reducedMotion: 'reduce',
});

const click = (name) => page.getByRole('button', { name }).last().click();

async function picture(name, colorScheme = 'light') {
  await page.emulateMedia({ colorScheme });
  await page.locator(`[data-theme=${colorScheme}]`).waitFor();
  await page.mouse.move(36, 600);
  await page.evaluate(() => document.activeElement.blur());
  await page.getByRole('tooltip').waitFor({ state: 'detached' });
  const shown = await page.locator('[data-screen]:not([inert])').evaluate((screen) => {
    const fields = [...screen.querySelectorAll('input')].filter((field) => field.checkVisibility());
    return screen.textContent + fields.map(({ value }) => value).join();
  });
  if (shown.includes(home) || shown.includes(root)) throw new Error(`${name}.png would show a path of this machine.`);
  await page.screenshot({ path: join(root, 'docs/images', `${name}.png`), animations: 'disabled' });
}

try {
  await page.goto(workbench.url);
  await click('See its pipeline');
  await page.getByRole('textbox', { name: 'InputDirectory' }).fill('~/notices');
  await click(/^Meeting Detector/);
  await page.getByRole('tab', { name: 'Flow' }).click();
  await picture('pipeline');

  await page.keyboard.press('ControlOrMeta+Enter');
  await page.getByRole('dialog', { name: 'Statistics' }).waitFor();
  await picture('statistics', 'dark');

  await click('Search the index');
  await page.getByRole('combobox', { name: 'Query' }).fill('<Meeting>UIMA</Meeting>');
  await page.keyboard.press('Enter');
  const firstHit = page.getByRole('button', { name: 'View Analysis' }).first();
  await firstHit.waitFor();
  await picture('search');

  await firstHit.click();
  await page.locator('mark[aria-current=true]').first().waitFor();
  await picture('documents');

  await page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name: 'Services' }).click();
  await page.getByRole('textbox', { name: 'Name service port' }).fill('0');
  for (const name of ['MeetingDetector', 'People']) {
    await click('Start a service…');
    await page.getByRole('textbox', { name: 'Name or path' }).fill(join(root, 'descriptors/annotators', `${name}.xml`));
    await page.keyboard.press('Enter');
    await page.getByRole('row', { name }).waitFor();
  }
  const port = await page.getByRole('textbox', { name: 'Name service port' }).inputValue();
  const engine = await createEngine({
    kind: 'uriSpecifier',
    protocol: 'Vinci',
    uri: `MeetingDetector@127.0.0.1:${port}`,
  });
  const notices = readdirSync(join(home, 'notices')).filter((name) => name.endsWith('.txt'));
  for (const name of notices) {
    const cas = engine.newCas();
    cas.documentText = readFileSync(join(home, 'notices', name), 'utf8');
    await engine.process(cas);
  }
  await engine.destroy();
  await page.getByRole('cell', { name: String(notices.length), exact: true }).waitFor();
  await picture('services');
} finally {
  await browser.close();
  await workbench.stop();
  rmSync(home, { recursive: true, force: true });
}

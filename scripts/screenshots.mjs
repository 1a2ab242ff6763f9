// Writes the pictures of the README and the manual to docs/images/, from a real run of the bundled example.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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
} finally {
  await browser.close();
  await workbench.stop();
  rmSync(home, { recursive: true, force: true });
}

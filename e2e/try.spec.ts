import { existsSync, rmSync } from 'node:fs';
import { FINDER } from '../host/try/testing/engine.ts';
import { expect, test } from './fixtures.ts';
import { button, setParameter } from './pipeline.ts';
import { viewerOn } from './viewer.ts';

const input = ({ screen }) => screen.getByRole('textbox', { name: 'Text to analyse' });

async function chooseFinder(workbench, files = {}) {
  workbench.write({ ...FINDER, ...files });
  await workbench.goTo('Try');
  await input(workbench).fill('A cat, a Cat and a dog.');
  await button(workbench.screen, 'Choose an engine…').click();
  await workbench.choose(button(workbench.page, 'Browse…'), workbench.path('finder.xml'));
  return viewerOn(workbench).label('Found');
}

async function startFinder(workbench) {
  const found = await chooseFinder(workbench);
  await button(workbench.screen, 'Start the engine').click();
  await expect(found).toHaveCount(1);
  return found;
}

test('annotations follow the text and the parameters', async ({ workbench, page }) => {
  await workbench.goTo('Try');
  await workbench.expectAccessible();
  await button(page, 'Use a sample').click();
  await button(page, 'Choose an engine…').click();
  await page.getByRole('dialog').getByRole('textbox').fill('meeting detector');
  await page.getByRole('option', { name: /^Meeting Detector/ }).click();
  const { label, quote } = viewerOn(workbench);
  await expect(label('Meeting')).toHaveCount(1);
  await label('RoomNumber').click();
  await expect(quote).toHaveText('GN-K35');
  await workbench.expectAccessible();

  await input(workbench).press('ControlOrMeta+End');
  await page.keyboard.type(' Or come to 20-114.');
  await expect(label('RoomNumber')).toHaveCount(2);
  await setParameter(page, 'WindowSize', '10');
  await expect(label('Meeting')).toHaveCount(0);
  await button(page, 'Reset WindowSize to its default').click();
  await expect(label('Meeting').first()).toBeVisible();
});

test('runs no code on choosing an engine or after a restart', async ({ workbench }) => {
  const found = await chooseFinder(workbench);
  await expect(workbench.screen.getByRole('heading', { name: 'Finder is not running' })).toBeVisible();
  await setParameter(workbench.page, 'Word', 'dog|cat');
  await workbench.expectAccessible();
  expect(existsSync(workbench.path('loaded'))).toBe(false);
  await workbench.page.keyboard.press('ControlOrMeta+Enter');
  await expect(found).toHaveCount(2);

  rmSync(workbench.path('loaded'));
  await workbench.restart();
  await expect(workbench.screen.getByRole('heading', { name: 'Finder is not running' })).toBeVisible();
  await expect(input(workbench)).toHaveValue('A cat, a Cat and a dog.');
  await expect(workbench.screen.getByRole('textbox', { name: 'Word' })).toHaveValue('dog|cat');
  expect(existsSync(workbench.path('loaded'))).toBe(false);
});

test('takes up code that is edited, even while it hangs', async ({ workbench }) => {
  const found = await startFinder(workbench);
  const alert = workbench.screen.getByRole('alert');
  workbench.write({ 'flags.mjs': `export const flags = 'gi';` });
  await expect(found).toHaveCount(2);
  await input(workbench).fill('cat cat cat hang');
  await expect(alert).toContainText('has not answered');
  workbench.write({ 'finder.mjs': FINDER['finder.mjs'].replace("'hang'", "'never'") });
  await expect(found).toHaveCount(3);
  await expect(alert).toBeHidden();
});

test('stops an engine that hangs, and starts it again', async ({ workbench }) => {
  const found = await startFinder(workbench);
  const { screen } = workbench;
  await input(workbench).fill('hang');
  await expect(screen.getByRole('alert')).toContainText('has not answered');
  await button(screen, 'Stop').click();
  await expect(screen.getByRole('heading', { name: 'Stopped' })).toBeVisible();
  await expect(screen.getByRole('alert')).toBeHidden();
  await input(workbench).fill('cat cat');
  await button(screen, 'Start').click();
  await expect(found).toHaveCount(2);
});

test("shows an engine's failure, its output and its end, and recovers from each", async ({ workbench }) => {
  const found = await startFinder(workbench);
  const { screen } = workbench;
  await input(workbench).fill('cat cat print fail');
  await expect(screen.getByRole('alert')).toContainText(/cannot bear this.*finder\.mjs:10/);
  await expect(found).toHaveCount(2);
  await expect(screen.getByRole('region', { name: 'Log' })).toContainText('<i>seen</i> 18');
  await workbench.expectAccessible();
  await input(workbench).fill('exit');
  await expect(screen.getByRole('alert')).toContainText('exited with code 3');
  await input(workbench).fill('cat');
  await expect(found).toHaveCount(1);
  await expect(screen.getByRole('alert')).toBeHidden();
});

test('names the fault in a descriptor, and goes on once it is mended', async ({ workbench }) => {
  await chooseFinder(workbench, { 'finder.xml': FINDER['finder.xml'].replace('</primitive>', '</primitiv>') });
  await expect(workbench.screen.getByRole('alert')).toContainText('finder.xml:3');
  workbench.write(FINDER);
  await expect(button(workbench.screen, 'Start the engine')).toBeVisible();
});

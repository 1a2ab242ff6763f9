import { bundled } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { setParameter } from './pipeline.ts';

test('keeps the chosen theme after a restart', async ({ page, workbench }) => {
  await workbench.expectAccessible();
  await page.getByRole('button', { name: 'Settings' }).click();
  await workbench.expectAccessible();
  await page.getByRole('button', { name: 'Dark' }).click();
  const restarted = await workbench.restart();
  await expect(restarted.locator('[data-theme=dark]')).toBeVisible();
});

test('keeps the class path and the Python interpreter after a restart', async ({ page, workbench }) => {
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('button', { name: 'Add a path to Class path entry' }).click();
  const values = { 'Class path entry 1': workbench.path('lib/*'), 'Python interpreter': workbench.path('python') };
  for (const [name, value] of Object.entries(values)) await setParameter(page, name, value);
  await workbench.expectAccessible();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  const restarted = await workbench.restart();
  await restarted.getByRole('button', { name: 'Settings' }).click();
  for (const [name, value] of Object.entries(values))
    await expect(restarted.getByRole('textbox', { name, exact: true })).toHaveValue(value);
});

test('runs a command that is found by name', async ({ page, workbench }) => {
  await page.keyboard.press('ControlOrMeta+k');
  await workbench.expectAccessible();
  await page.getByRole('textbox', { name: 'Find a command' }).fill('sett');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Settings' })).toBeVisible();
});

test('opens a file that is given as an argument', async ({ workbench }) => {
  const page = await workbench.restart({ args: [bundled('examples/MeetingFinder.xml')] });
  await expect(page.getByRole('button', { name: /^Meeting Detector/ })).toBeVisible();
});

test('resizes a pane by keyboard, and keeps its size', async ({ page, workbench }) => {
  const divider = (window) => window.getByRole('separator', { name: 'Resize the list of components' });
  await workbench.goTo('Pipeline');
  const before = await divider(page).boundingBox();
  await divider(page).press('ArrowRight');
  expect((await divider(await workbench.restart()).boundingBox()).x).toBe(before.x + 16);
});

test('takes the focus along to a screen, and back to where it was', async ({ page, workbench }) => {
  await workbench.goTo('Try');
  const text = page.getByRole('textbox', { name: 'Text to analyse' });
  await text.focus();
  await page.keyboard.press('ControlOrMeta+1');
  await expect(page.getByRole('button', { name: 'Run the example' })).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(workbench.screen.getByRole('button').first()).toBeFocused();
  await page.keyboard.press('ControlOrMeta+5');
  await expect(text).toBeFocused();
});

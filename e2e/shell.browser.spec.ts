import { existsSync } from 'node:fs';
import { cpe, MOODY, processor } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button, steps } from './pipeline.ts';

test("walks the host's folders in the chooser", async ({ page, workbench }) => {
  workbench.write({
    'a/moody.xml': MOODY['moody.xml'],
    'a/notes.txt': '',
    'a/cpe.xml': cpe('.', processor('One', 'moody.xml')),
  });
  await workbench.goTo('Pipeline');
  await button(page, 'Open a pipeline…').click();
  const name = page.getByRole('textbox', { name: 'Name or path' });
  await name.fill(workbench.path('missing.xml'));
  await name.press('Enter');
  await expect(page.getByRole('alert')).toContainText('no such file');
  await name.fill(workbench.folder);
  await name.press('Enter');
  await page.getByRole('option', { name: 'a', exact: true }).dblclick();
  await expect(page.getByRole('option')).toHaveText(['cpe.xml', 'moody.xml']);
  await workbench.expectAccessible();
  await page.getByRole('option', { name: 'cpe.xml' }).dblclick();
  await expect(steps(page)).toContainText(['One']);

  await button(page, 'Save as…').click();
  await expect(page.getByRole('option', { name: 'moody.xml' })).toBeVisible();
  await name.fill('moody');
  await name.press('Enter');
  await button(page.getByRole('dialog', { name: 'Replace moody.xml?' }), 'Cancel').click();
  await name.fill('copy');
  await name.press('Enter');
  await expect.poll(() => existsSync(workbench.path('a/copy.xml'))).toBe(true);
});

test('takes the token out of the address, and still works after a reload', async ({ page }) => {
  expect(page.url()).not.toContain('token');
  await page.reload();
  await expect(button(page, 'Run the example')).toBeVisible();
});

test('tells a window with the wrong token what to do', async ({ page, workbench }) => {
  await page.goto(`${workbench.url}x`);
  await expect(page.getByText('Open the address that "spanlight workbench" prints')).toBeVisible();
});

test('lets typing replace the suggested name of a file, and keeps its extension', async ({ page, workbench }) => {
  await workbench.goTo('Pipeline');
  await button(page, 'Save as…').click();
  const name = page.getByRole('textbox', { name: 'Name or path' });
  await expect(name).toBeFocused();
  await page.keyboard.insertText('Rooms');
  await expect(name).toHaveValue('Rooms.xml');
});

test('shows a bar while a screen is slow to load', async ({ page, workbench }) => {
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(/PipelineScreen.*\.js$/, (route) => released.then(() => route.continue()));
  await page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name: 'Pipeline' }).click();
  const bar = workbench.screen.getByRole('progressbar', { name: 'Loading' });
  await expect(bar).toBeVisible();
  release();
  await expect(page.getByRole('heading', { level: 1, name: 'Pipeline' })).toBeVisible();
  await expect(bar).toHaveCount(0);
});

import { expect, test } from './fixtures.ts';

test('keeps the chosen theme after a restart', async ({ page, workbench }) => {
  await workbench.expectAccessible();
  await page.getByRole('button', { name: 'Settings' }).click();
  await workbench.expectAccessible();
  await page.getByRole('button', { name: 'Dark' }).click();
  const restarted = await workbench.restart();
  await expect(restarted.locator('[data-theme=dark]')).toBeVisible();
});

test('runs a command that is found by name', async ({ page, workbench }) => {
  await page.keyboard.press('ControlOrMeta+k');
  await workbench.expectAccessible();
  await page.getByRole('textbox', { name: 'Find a command' }).fill('sett');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Settings' })).toBeVisible();
});

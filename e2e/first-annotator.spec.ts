// Follows the workbench's part of docs/first-annotator.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { createAnnotator } from '../cli/new/annotator.ts';
import { expect, test } from './fixtures.ts';
import { browseTo, button } from './pipeline.ts';
import { viewerOn } from './viewer.ts';

test('a new annotator runs in the workbench, which takes up each edit', async ({ workbench, page }) => {
  test.slow();
  const { screen } = workbench;
  const text = 'Please pay INV-2024 and INV-7.';
  workbench.write({ 'letters/ann.txt': text });
  createAnnotator(workbench.path('Invoice'));
  const [descriptor, code] = ['xml', 'ts'].map((ending) => workbench.path(`Invoice/Invoice.${ending}`));
  const edit = (from, to) => writeFileSync(code, readFileSync(code, 'utf8').replace(from, to));

  await workbench.goTo('Try');
  await browseTo(workbench, 'Choose an engine…', descriptor);
  await button(screen, 'Start the engine').click();
  await screen.getByRole('textbox', { name: 'Text to analyse' }).fill(text);
  const invoices = viewerOn(workbench).label('Invoice');
  await expect(invoices).toHaveCount(2, { timeout: 30_000 });
  edit('\\d+', '\\d{4}');
  await expect(invoices).toHaveCount(1, { timeout: 30_000 });

  await workbench.goTo('Entities');
  await workbench.choose(button(screen, 'Choose a folder…'), workbench.path('letters'));
  await expect(screen.getByRole('tab', { name: 'People' })).toBeVisible({ timeout: 60_000 });
  await button(screen, 'Edit the pipeline').click();
  await browseTo(workbench, 'Add a component', descriptor);
  await expect(screen.getByRole('heading', { level: 2, name: 'Invoice' })).toBeVisible();
  async function expectAfterRun(code) {
    await workbench.goTo('Pipeline');
    await button(screen, 'Run').click();
    await expect(page.getByRole('dialog', { name: 'Statistics' })).toBeVisible({ timeout: 60_000 });
    await page.keyboard.press('Escape');
    await workbench.goTo('Entities');
    await screen.getByRole('tab', { name: 'Invoice' }).click();
    await expect(screen.getByRole('table', { name: 'Invoice' }).locator('tbody tr')).toHaveText([code]);
  }
  await expectAfterRun(/^INV-2024/);
  edit('\\d{4}', '\\d');
  await expectAfterRun(/^INV-7/);
});

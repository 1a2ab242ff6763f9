import { casOf, namesIn, save } from '../host/documents/testing/samples.ts';
import { expect, test } from './fixtures.ts';
import { button } from './pipeline.ts';
import { viewerOn } from './viewer.ts';

async function compare(workbench, files) {
  for (const [name, cas] of Object.entries(files)) save(cas, workbench.path(name));
  await workbench.open(workbench.path('run'));
  await expect(workbench.screen.getByRole('option').first()).toBeVisible();
  await button(workbench.screen, 'Compare…').click();
  await workbench.choose(button(workbench.page, 'Gold files…'), workbench.path('gold'));
}

test('scores a run against gold files, and shows the differences in the text', async ({ workbench, page }) => {
  await compare(workbench, {
    ...{ 'gold/a.xmi': namesIn(true), 'run/a.txt.xmi': namesIn(false) },
    ...{ 'gold/b.xmi': casOf('One text.'), 'run/b.xmi': casOf('Another.'), 'run/c.xmi': casOf('Alone.') },
  });
  const { label, inspector, quote } = viewerOn(workbench);
  const scores = page.getByRole('region', { name: 'Comparison' });
  const cells = (name) => scores.getByRole('row', { name }).getByRole('cell');
  await expect(cells(/^Person/)).toHaveText(['1.000', '0.500', '0.667', '1', '1', '0', '0', '0']);
  await expect(cells(/^Ticked/)).toHaveText(['0.750', '0.750', '0.750', '3', '1', '1', '1', '0']);
  await expect(scores).toContainText('1 document · 1 failed · 1 without gold');
  await expect(page.getByRole('option')).toHaveText(['a.txt.xmi3', 'b.xmi', 'c.xmino gold']);
  for (const name of ['− Person', '~ Place', '+ Place']) await expect(label(name)).toBeVisible();

  await page.keyboard.press('F8');
  await expect(quote).toHaveText('Bo Marsh');
  await page.keyboard.press('F8');
  await expect(inspector).toContainText('portgold: "town"');
  await workbench.expectAccessible();

  await scores.getByRole('checkbox', { name: 'Person' }).uncheck();
  await scores.getByRole('checkbox', { name: 'Features must agree' }).check();
  await expect(cells(/^Ticked/)).toHaveText(['0.333', '0.500', '0.400', '1', '0', '1', '1', '0']);

  await page.getByRole('option', { name: /^b/ }).click();
  await expect(workbench.screen.getByRole('alert')).toContainText('differs from the gold text at offset 0');
  await page.getByRole('option', { name: /^a/ }).click();
  await button(scores, 'End the comparison').click();
  await expect(label('Place')).toHaveCount(3);
});

test('says so when no document has a partner', async ({ workbench }) => {
  await compare(workbench, { 'gold/a.xmi': namesIn(true), 'run/z.xmi': namesIn(false) });
  await expect(workbench.screen.getByRole('alert')).toContainText('No document has the same name on both sides');
  await expect(viewerOn(workbench).label('Person')).toBeVisible();
});

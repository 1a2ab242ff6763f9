import { casOf, namesIn, save } from '../host/documents/testing/samples.ts';
import { bundled, cpe, documents, MOODY, processor, setting } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button, runFile } from './pipeline.ts';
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

test('compares two runs of one pipeline, and scores overlaps when asked', async ({ workbench, page }) => {
  const code = (end) => `export default class { process(cas) { cas.annotate('uima.tcas.Annotation', 0, ${end}); } }`;
  const writer = processor(
    'Writer',
    bundled('consumers/XmiWriter.xml'),
    setting('OutputDirectory', workbench.path('out')),
  );
  const pipeline = cpe(workbench.path('in'), processor('Moody', 'moody.xml'), writer);
  workbench.write({ ...MOODY, ...documents(['Ada Quill']), 'moody.mjs': code(3), 'names.xml': pipeline });
  save(casOf('From long ago.'), workbench.path('out/old.xmi'));
  await runFile(workbench, 'names.xml');
  await button(page, 'Close').click();
  workbench.write({ 'moody.mjs': code(9) });
  await button(page, 'Run again').click();
  await button(page, 'Close').click();

  await button(page, 'Compare…').click();
  const offered = page.getByRole('dialog', { name: 'Compare with' }).getByRole('option');
  await expect(offered).toHaveText([/^names#1/]);
  await workbench.expectAccessible();
  await offered.click();
  const scores = page.getByRole('region', { name: 'Comparison' });
  const cells = scores.getByRole('row', { name: /^Ticked/ }).getByRole('cell');
  await expect(scores).toContainText('names #1');
  await expect(cells).toHaveText(['0.000', '0.000', '0.000', '0', '1', '1', '0', '1']);
  await scores.getByRole('checkbox', { name: 'Overlaps count' }).check();
  await expect(cells).toHaveText(['1.000', '1.000', '1.000', '0', '1', '1', '0', '1']);
  const listed = workbench.screen.getByRole('option');
  await expect(listed).toHaveText([/^000/]);
  await button(page, 'Show older files').click();
  await expect(listed).toHaveText([/^000/, 'old.xmino gold']);

  await workbench.goTo('Run');
  await button(page, 'Remove all but the latest run…').click();
  await expect(page.getByRole('dialog', { name: 'Remove names #1?' })).toContainText('kept as a copy are deleted');
  await button(page, 'Remove').click();
  await expect(workbench.screen.getByRole('option')).toHaveText([/^names#2/]);
});

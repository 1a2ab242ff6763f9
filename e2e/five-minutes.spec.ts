// Follows docs/five-minutes.md.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { docxOf, paragraph, pdfOf } from '../core/components/testing/documents.ts';
import { root } from '../scripts/project.mjs';
import { expect, test } from './fixtures.ts';
import { button } from './pipeline.ts';

const MIXED = {
  'papers/letter.txt': Buffer.from('Renée Dubois thanked Maria Okafor. She paid £1,200 for a rose bush.\r\n', 'latin1'),
  'papers/notes/meeting.md': '# Notes\n\n**Maria Okafor** joined Quillon Marine Ltd. in March 2031. Okafor likes it.',
  'papers/news.html': '<script>Peter Hidden</script><p>Mr. Barnaby Bush sued Quillon Marine Ltd. over a bush.</p>',
  'papers/mail.eml': 'From: a@a.example\r\nSubject: visit\r\n\r\nWe met Daniel Lindqvist in Oslo.\r\n',
  'papers/report.pdf': pdfOf([[[700, 'The audit was led by Helen Achterberg.']]]),
  'papers/minutes.docx': docxOf(paragraph('Helen Achterberg agreed with Maria Okafor.')),
  'papers/calls.csv': 'id,said\n1,The caller asked for Thomas Wrenfield at the front desk.\n',
  'papers/broken.pdf': 'no PDF at all',
};

async function expectRows(table, rows) {
  const read = () =>
    table
      .locator('tbody tr')
      .evaluateAll((all) => all.map(({ cells }) => [...cells].map(({ textContent }) => textContent).join(' ')));
  await expect.poll(read, { timeout: 60_000 }).toEqual(rows);
}

test('a mixed folder becomes a table of people', async ({ workbench, page }) => {
  test.slow();
  const { screen } = workbench;
  workbench.write(MIXED);
  await workbench.choose(button(screen, 'Analyse a folder…'), workbench.path('papers'));
  const people = screen.getByRole('table', { name: 'People' });
  await expectRows(people, [
    'Maria Okafor 4 3',
    'Helen Achterberg 2 2',
    'Barnaby Bush 1 1',
    'Daniel Lindqvist 1 1',
    'Renée Dubois 1 1',
    'Thomas Wrenfield 1 1',
  ]);
  expect(readdirSync(workbench.path('papers'), { recursive: true })).toHaveLength(Object.keys(MIXED).length + 1);
  await expect(screen.getByText('papers, 8 documents, 1 of them not read')).toBeVisible();
  await workbench.expectAccessible();

  await button(screen, 'Export').click();
  await workbench.choose(page.getByRole('menuitem', { name: /counts as CSV/ }), workbench.path('counts.csv'));
  await expect(page.getByText(/^Exported the counts/)).toBeVisible();
  expect(readFileSync(workbench.path('counts.csv'), 'utf8')).toContain('Maria Okafor,4,3');

  await screen.getByRole('textbox', { name: 'Mentioned with' }).fill('Quillon Marine');
  await expectRows(people, ['Barnaby Bush 1 1', 'Maria Okafor 1 1']);
  await button(screen, 'Export').click();
  await workbench.choose(page.getByRole('menuitem', { name: /matches as CSV/ }), workbench.path('people.csv'));
  await expect(page.getByText(/^Exported the matches/)).toBeVisible();
  expect(readFileSync(workbench.path('people.csv'), 'utf8')).toMatch(/news\.html.*Barnaby Bush/);
  await button(people, 'Barnaby Bush').click();
  await expect(screen.getByRole('list', { name: 'Hits' }).getByRole('listitem')).toHaveText([/news\.html/]);
  await button(screen, 'View Analysis').click();
  await expect(screen.locator('mark[aria-current=true]')).toHaveText('Barnaby Bush');

  await workbench.goTo('Entities');
  await screen.getByRole('tab', { name: 'Not read (1)' }).click();
  await expect(screen.getByLabel('Failed documents')).toContainText(/broken\.pdf in Folder ReaderThe file.*PDF/);
  await screen.getByRole('tab', { name: 'Warnings (1)' }).click();
  await expect(screen.getByRole('region', { name: 'Warnings' })).toContainText(
    /calls\.csv, the column "said" is taken/,
  );

  await button(screen, 'Edit the pipeline').click();
  await button(screen, 'Add a component').click();
  await button(page, 'New dictionary…').click();
  await page.getByRole('textbox', { name: 'Type', exact: true }).fill('Plant');
  await page.getByRole('textbox', { name: 'Entries' }).fill('rose bush\nlaurel');
  await button(page, 'Add to the pipeline').click();
  await expect(screen.getByRole('heading', { level: 2, name: 'Plant' })).toBeVisible();
  await button(screen, 'Run').click();
  await expect(page.getByRole('dialog', { name: 'Statistics' })).toBeVisible({ timeout: 60_000 });
  await page.keyboard.press('Escape');
  await workbench.goTo('Entities');
  await screen.getByRole('tab', { name: 'Plant' }).click();
  await expectRows(screen.getByRole('table', { name: 'Plant' }), ['rose bush 1 1']);

  await screen.getByRole('combobox', { name: 'Run' }).click();
  await page.getByRole('option').last().click();
  await expect(people).toContainText('Maria Okafor');
  await expect(screen.getByRole('tab', { name: 'Plant' })).toBeHidden();

  await workbench.choose(button(screen, 'Analyse a folder…'), workbench.path('papers'));
  await button(page, 'Keep my changes').click();
  await screen.getByRole('tab', { name: 'Plant' }).click({ timeout: 60_000 });
  await expectRows(screen.getByRole('table', { name: 'Plant' }), ['rose bush 1 1']);
});

test('an index that a saved pipeline has replaced is not shown as the run that it was saved from', async ({
  workbench,
  page,
}) => {
  test.slow();
  const { screen } = workbench;
  workbench.write({ 'papers/a.txt': 'We met Maria Okafor.', 'others/b.txt': 'We met Daniel Lindqvist.' });
  await workbench.choose(button(screen, 'Analyse a folder…'), workbench.path('papers'));
  const people = screen.getByRole('table', { name: 'People' });
  await expectRows(people, ['Maria Okafor 1 1']);
  await button(screen, 'Edit the pipeline').click();
  await workbench.choose(button(screen, 'Save as…'), workbench.path('pipe.xml'));
  await expect(page.getByText('Saved pipe.xml.')).toBeVisible();
  await workbench.goTo('Entities');
  execFileSync(
    process.execPath,
    [join(root, 'dist/spanlight.js'), 'run', 'pipe.xml', '--set', 'reader/InputDirectory=others'],
    { cwd: workbench.folder, stdio: 'pipe' },
  );
  await expect(screen.getByText('The index of this run has been replaced')).toBeVisible();
  await expect(screen).not.toContainText(/1 document|Lindqvist|View documents/);

  await workbench.choose(button(screen, 'Analyse a folder…'), workbench.path('papers'));
  await expectRows(people, ['Maria Okafor 1 1']);
  await expect(screen.getByRole('combobox', { name: 'Run' })).toHaveText('papers, 1 document');

  // With nothing to index, the earlier index stays, and is not this run's either.
  renameSync(workbench.path('papers/a.txt'), workbench.path('papers/a.pdf'));
  await workbench.choose(button(screen, 'Analyse a folder…'), workbench.path('papers'));
  await expect(screen.getByRole('tab').first()).toHaveText('Not read (1)', { timeout: 60_000 });
  await expect(screen.getByLabel('Failed documents')).toContainText('a.pdf');
});

test('an empty folder is said to be empty', async ({ workbench }) => {
  workbench.write({ 'empty/.hidden': '' });
  await workbench.goTo('Entities');
  await workbench.choose(button(workbench.screen, 'Choose a folder…'), workbench.path('empty'));
  await expect(workbench.screen.getByText('This folder has no documents')).toBeVisible({ timeout: 30_000 });
});

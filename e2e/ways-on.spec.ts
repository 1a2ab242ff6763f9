// Wherever a user is told of something, the screen leads on from there.
import { rmSync } from 'node:fs';
import { buildIndex, NOTICES } from '../host/search/testing/corpus.ts';
import { cpe, engine, MOODY, processor } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button, problems, runFile, setParameter, steps } from './pipeline.ts';

const ON_THE_DATA_PATH = {
  ...MOODY,
  'typed.xml': engine(
    'Typed',
    '<typeSystemDescription><imports><import name="acme.Types"/></imports></typeSystemDescription>',
  ),
  'shared/acme/Types.xml': '<typeSystemDescription xmlns="http://uima.apache.org/resourceSpecifier"/>',
  'cpe.xml': cpe('.', processor('Typed', 'typed.xml')),
};

test('shows the example under Pipeline once it has been run', async ({ page, workbench }) => {
  await button(page, 'Run the example').click();
  await button(page.getByRole('dialog', { name: 'Statistics' }), 'Close').click();
  await workbench.goTo('Pipeline');
  await expect(steps(page).filter({ hasText: 'Meeting Detector' })).toBeVisible();
});

test('adds a folder to the data path from the problem that asks for one', async ({ page, workbench }) => {
  workbench.write(ON_THE_DATA_PATH);
  await workbench.open(workbench.path('cpe.xml'));
  await expect(problems(page)).toContainText('acme.Types');
  await workbench.expectAccessible();
  await workbench.choose(button(problems(page), 'Add a folder…'), workbench.path('shared'));
  await expect(problems(page)).toBeHidden();
});

test('checks a descriptor again when a folder is typed into the data path', async ({ page, workbench }) => {
  workbench.write(ON_THE_DATA_PATH);
  await workbench.open(workbench.path('typed.xml'));
  await expect(problems(page)).toContainText('to the data path in Settings');
  await button(page, 'Settings').click();
  await button(page, 'Add a folder to Data path folder').click();
  await page.keyboard.insertText(workbench.path('shared'));
  await button(page, 'Done').click();
  await expect(problems(page)).toContainText('No problems');
});

test('leads from a failed run back to its pipeline, whose changes stay unsaved', async ({ page, workbench }) => {
  workbench.write({ ...MOODY, 'cpe.xml': cpe(workbench.path('nowhere'), processor('One', 'moody.xml')) });
  const { screen } = workbench;
  const input = page.getByRole('textbox', { name: 'InputDirectory', exact: true });
  const unsaved = screen.getByText('Unsaved', { exact: true });
  await runFile(workbench, 'cpe.xml');
  await expect(screen.getByRole('alert')).toContainText('could not start: "nowhere" cannot be used as the input');
  await button(screen, 'Edit the pipeline').click();
  await setParameter(page, 'InputDirectory', workbench.path('elsewhere'));
  await button(screen, 'Run').click();
  await expect(screen.getByRole('alert')).toContainText('elsewhere');
  await button(screen, 'Edit the pipeline').click();
  await expect(button(screen, 'Undo')).toBeEnabled();

  await button(screen, 'New pipeline').click();
  await button(page, 'Discard').click();
  await workbench.goTo('Run');
  await button(screen, 'Edit the pipeline').click();
  await expect(input).toHaveValue(/elsewhere$/);
  await expect(unsaved).toBeVisible();
});

test('leads from a hit back to the hits, and from an emptied box back to the starters', async ({ workbench }) => {
  await workbench.open(await buildIndex(workbench.write(NOTICES)));
  const { screen } = workbench;
  const box = screen.getByRole('combobox', { name: 'Query' });
  await box.fill('zebras');
  await box.press('Enter');
  await button(screen, 'View Original Document').click();
  await expect(screen.getByRole('region', { name: 'Document text' })).toContainText(/zebras/i);
  await expect(screen.getByRole('region', { name: 'Inspector' })).toHaveCount(0);
  await button(screen, 'Back to the hits').click();
  await expect(screen.getByRole('list', { name: 'Hits' })).toBeVisible();
  await box.clear();
  await expect(screen.getByText('Try in this index')).toBeVisible();
});

test('offers to analyse a folder that holds plain documents', async ({ workbench }) => {
  workbench.write({ 'letters/a.txt': 'Dr. Ada Quill came on Monday.' });
  await workbench.open(workbench.path('letters'));
  await expect(button(workbench.screen, 'Compare…')).toBeDisabled();
  await button(workbench.screen, 'Analyse this folder').click();
  await expect(workbench.screen).toContainText('Ada Quill');
});

test("keeps a hit's name and its buttons whole in the smallest window", async ({ page, workbench }) => {
  await page.setViewportSize({ width: 900, height: 560 });
  await workbench.open(await buildIndex(workbench.write(NOTICES)));
  const { screen } = workbench;
  await screen.getByRole('combobox', { name: 'Query' }).fill('zebras');
  await page.keyboard.press('Enter');
  await expect(screen.getByRole('list', { name: 'Hits' }).getByRole('heading')).toBeVisible();
  for (const name of ['View Original Document', 'Counts'])
    await expect(button(screen, name)).toBeInViewport({ ratio: 0.99 });
});

test("does not look for the file of the index's own text after a restart", async ({ page, workbench }) => {
  await workbench.open(await buildIndex(workbench.write(NOTICES)));
  rmSync(workbench.path('in'), { recursive: true });
  await workbench.screen.getByRole('combobox', { name: 'Query' }).fill('zebras');
  await page.keyboard.press('Enter');
  await button(workbench.screen, 'View Original Document').click();
  await expect(workbench.screen.getByRole('region', { name: 'Document text' })).toContainText(/zebras/i);
  await workbench.restart();
  await expect(workbench.screen.getByRole('heading', { name: 'Read analysed documents' })).toBeVisible();
});

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cpe, documents, MOODY, processor, WAITING } from '../host/testing/project.ts';
import { root } from '../scripts/project.mjs';
import { expect, test } from './fixtures.ts';
import { button, runFile } from './pipeline.ts';

const statistics = (page) => page.getByRole('dialog', { name: 'Statistics' });
const figure = (scope, name) => scope.locator(`dt:text-is("${name}") + dd`);

function run(workbench, texts) {
  workbench.write({
    ...MOODY,
    ...documents(texts),
    'cpe.xml': cpe(workbench.path('in'), processor('Moody', 'moody.xml')),
  });
  return runFile(workbench, 'cpe.xml');
}

async function runUntilWaiting(workbench) {
  await run(workbench, WAITING);
  await workbench.page.getByRole('tab', { name: 'Log' }).click();
  await expect(workbench.page.getByRole('region', { name: 'Log' })).toContainText('reading wait');
}

test('runs the example with one click, into the data folder', async ({ page, workbench }) => {
  const samples = readdirSync(join(root, 'assets/samples'));
  await button(page, 'Run the example').click();
  await expect(figure(statistics(page), 'Processed')).toHaveText(String(samples.length));
  const components = statistics(page).getByRole('rowheader');
  const expanded = await components.count();
  await workbench.expectAccessible();
  await button(statistics(page), 'Delegates of Meeting Detector').click();
  await expect.poll(() => components.count()).toBeLessThan(expanded);
  await expect(statistics(page).getByRole('region', { name: 'Annotations' })).toContainText('RoomNumber');
  expect(readdirSync(join(workbench.home, 'example/documents'))).toEqual(
    expect.arrayContaining(samples.map((name) => `${name}.xmi`)),
  );
  await button(statistics(page), 'View documents').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Documents');
});

test('pauses and resumes', async ({ page, workbench }) => {
  await runUntilWaiting(workbench);
  await expect(workbench.screen.getByText(/^\d of 100 documents/)).toBeVisible();
  await button(page, 'Pause').click();
  await expect(workbench.screen.getByRole('status')).toHaveText('Pausing');
  workbench.write({ go: '' });
  await expect(workbench.screen.getByRole('status')).toHaveText('Paused');
  await workbench.expectAccessible();
  await button(page, 'Resume').click();
  await expect(figure(statistics(page), 'Processed')).toHaveText('100');
});

test('tells of the end of a run on another screen', async ({ page, workbench }) => {
  await runUntilWaiting(workbench);
  await workbench.goTo('Search');
  workbench.write({ go: '' });
  await expect(page.getByText('cpe #1: completed.')).toBeVisible();
});

test('stops, and goes on from there', async ({ page, workbench }) => {
  await runUntilWaiting(workbench);
  await button(page, 'Stop').click();
  await expect(button(page, 'Stop at once')).toBeVisible();
  workbench.write({ go: '' });
  await expect(workbench.screen.getByRole('status')).toHaveText('Stopped');
  const done = await figure(workbench.screen, 'Processed').textContent();
  await button(page, 'Resume').click();
  await expect(figure(statistics(page), 'Done earlier')).toHaveText(done);
  await expect(figure(statistics(page), 'Processed')).toHaveText(String(100 - Number(done)));
});

test('resumes a run after the workbench was killed', async ({ workbench }) => {
  await runUntilWaiting(workbench);
  const page = await workbench.restart({ signal: 'SIGKILL' });
  await expect(workbench.screen.getByRole('status')).toHaveText('Interrupted');
  workbench.write({ go: '' });
  await button(page, 'Resume').click();
  await expect(statistics(page)).toContainText('Completed');
  await button(statistics(page), 'Close').click();
  await expect(page.getByText('100 of 100 documents')).toBeVisible();
});

test('lists failed documents with their cause as text, and keeps earlier runs', async ({ page, workbench }) => {
  await run(workbench, ['fine', 'fail']);
  await button(statistics(page), 'Show the failed documents').click();
  await expect(page.getByRole('region', { name: 'Failed documents' })).toContainText(
    /001.txt in Moody.*bear <b>this<\/b> text/,
  );
  workbench.write({ 'in/001.txt': 'mended' });
  await button(page, 'Run again').click();
  await button(statistics(page), 'Close').click();
  const runs = (await workbench.restart()).getByRole('listbox', { name: 'Runs' }).getByRole('option');
  await expect(runs).toContainText(['Completed, 2 documents', 'Completed with failures']);
  await button(workbench.page, 'Remove from the list').click();
  await expect(runs).toHaveText([/with failures/]);
});

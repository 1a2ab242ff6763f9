import { bundled } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { browseTo, button, pick, problems, setParameter } from './pipeline.ts';

const DOCUMENTS = {
  'in/talk.txt': 'Dear all,\n\nOn 5/12/2031 we discuss UIMA at 10:30 AM - 11:30 AM in room 20-114.\n',
  'in/lunch.txt': 'Lunch is on 5/13/2031 at 12:00 PM - 1:00 PM in room 1S-A10.\n',
  'in/essay.txt': 'UIMA is named here, but nobody meets.\n',
};

test('assembles a pipeline, runs it, searches the results and views a hit', async ({ page, workbench }) => {
  workbench.write(DOCUMENTS);
  const { screen } = workbench;

  await test.step('pick the components and edit their parameters', async () => {
    await workbench.goTo('Pipeline');
    await browseTo(workbench, 'Choose a reader', bundled('readers/FileSystemReader.xml'));
    await expect(problems(page)).toContainText('InputDirectory');
    await workbench.choose(button(page, 'Browse for InputDirectory'), workbench.path('in'));
    await pick(page, 'Add a component', 'Tokens and Sentences');
    await browseTo(workbench, 'Add a component', bundled('annotators/MeetingDetector.xml'));
    await pick(page, 'Add a component', 'XMI Writer');
    await setParameter(page, 'OutputDirectory', workbench.path('out'));
    await pick(page, 'Add a component', 'Semantic Search CAS Indexer');
    await setParameter(page, 'IndexDirectory', workbench.path('index'));
    await expect(problems(page)).toBeHidden();
  });

  await test.step('run, and read the time spent in each component', async () => {
    await button(screen, 'Run').click();
    const statistics = page.getByRole('dialog', { name: 'Statistics' });
    for (const name of [
      'File System Reader',
      'Tokens and Sentences',
      'Meeting Detector',
      'XMI Writer',
      'Semantic Search',
    ]) {
      await expect(statistics.getByRole('row').filter({ hasText: name }).first()).toContainText(/3[\d.]+ m?s[\d.]+%/);
    }
    await expect(page.getByText('3 of 3 documents')).toBeAttached();
    await button(statistics, 'Search the index').click();
  });

  const hits = screen.getByRole('list', { name: 'Hits' }).getByRole('listitem');
  async function search(query) {
    await screen.getByRole('combobox', { name: 'Query' }).fill(query);
    await screen.getByRole('combobox', { name: 'Query' }).press('Enter');
  }

  await test.step('search', async () => {
    await search('UIMA');
    await expect(hits).toContainText(['essay.txt', 'talk.txt']);
    await search('<RoomNumber building="Yorktown"/>');
    await expect(hits).toHaveText([/talk\.txt.*20-114/s]);
    await search('<Meeting>UIMA');
    await expect(screen.getByRole('alert')).toContainText('Meeting');
    await search('<Meeting>UIMA</Meeting>');
    await expect(screen.getByRole('alert')).toBeHidden();
    await expect(hits).toHaveText([/talk\.txt/]);
  });

  await test.step('view the hit with its match highlighted', async () => {
    await button(hits, 'View Analysis').click();
    const text = screen.getByRole('region', { name: 'Document text' });
    await expect(text.locator('mark[aria-current=true]').first()).toBeInViewport();
    await expect.poll(async () => (await text.locator('mark').allTextContents()).join('')).toContain('UIMA');
    await expect(screen.getByText('RoomNumber').first()).toBeVisible();
  });
});

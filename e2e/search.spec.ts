import { readFileSync, renameSync, rmSync } from 'node:fs';
import { buildIndex, NOTICES } from '../host/search/testing/corpus.ts';
import { expect, test } from './fixtures.ts';
import { button } from './pipeline.ts';

/** Indexes the files and opens the index. */
async function start(workbench, files = NOTICES) {
  await workbench.open(await buildIndex(workbench.write(files)));
  const { screen } = workbench;
  const box = screen.getByRole('combobox', { name: 'Query' });
  await expect(box).toBeVisible();
  return {
    screen,
    box,
    hits: screen.getByRole('list', { name: 'Hits' }).getByRole('heading'),
    options: screen.getByRole('listbox').and(screen.locator(':not([aria-busy=true])')).getByRole('option'),
    async search(query) {
      await box.fill(query);
      await box.press('Enter');
    },
  };
}

const field = (scope, name) => scope.getByRole('textbox', { name, exact: true });

test('ranks hits, shows their text as text, and is back after a restart', async ({ workbench }) => {
  const { screen, box, hits, search } = await start(workbench);
  await expect(button(screen, '<RoomNumber building="Yorktown"/> Each RoomNumber with this building')).toBeVisible();
  await workbench.expectAccessible();
  await search('uima');
  await expect(hits).toHaveText(['essay.txt', 'talk.txt']);
  await search('budget');
  await expect(screen.getByRole('list', { name: 'Hits' })).toContainText('<img src=x onerror=alert(1)> budget');
  await expect(screen.locator('img')).toHaveCount(0);

  await screen
    .getByRole('region', { name: 'Tags' })
    .getByRole('button', { name: /^Meeting/ })
    .click();
  await expect(box).toHaveValue('<Meeting/>');
  await expect(hits).toHaveCount(2);
  await search('<Meeting>UIMA</Meeting>');
  await expect(screen.locator('mark')).toHaveText([/^5\/12\/2031 we discuss UIMA.*GN-K35$/]);
  await workbench.expectAccessible();

  await workbench.restart();
  await expect(workbench.screen.getByRole('heading', { name: 'talk.txt' })).toBeVisible();
  await button(workbench.screen, 'History').click();
  const history = workbench.screen.getByRole('option');
  await expect(history).toHaveText(['<Meeting>UIMA</Meeting>', '<Meeting/>', 'budget', 'uima']);
  await history.last().click();
  await expect(workbench.screen.getByRole('heading', { name: 'essay.txt' })).toBeVisible();
});

test('completes a query from the keyboard', async ({ page, workbench }) => {
  const { box, hits, options } = await start(workbench);
  await box.pressSequentially('<ro');
  await expect(options).toHaveText(['RoomNumber4']);
  await box.press('Tab');
  await expect(options).toHaveCount(3);
  for (const _ of [1, 2, 3]) await box.press('ArrowDown');
  await workbench.expectAccessible();
  await box.press('Enter');
  await expect(options).toHaveText(['Yorktown3', 'Hawthorne1']);
  await box.press('Tab');
  await box.pressSequentially(' zeb');
  await expect(options).toHaveText(['zebras1']);
  await box.press('Tab');
  await expect(box).toHaveValue('<RoomNumber building="Yorktown"/> zebras');
  await box.press('Enter');
  await expect(hits).toHaveText(['old/rooms.txt']);
  await box.press('F1');
  await expect(page.getByRole('dialog', { name: 'Query syntax' })).toContainText('A phrase');
  await workbench.expectAccessible();
});

test('points at the fault in a query, and helps where nothing is found', async ({ workbench }) => {
  const { screen, box, hits, search } = await start(workbench);
  await box.fill('room <Meating/>');
  await expect(screen.locator('[data-faulty]')).toHaveText(['Meating']);
  await expect(box).toHaveAccessibleDescription(/^Column 7: .*Meating.*Meeting/);
  await search('a <Meeting>UIMA');
  await expect(screen.getByRole('alert')).toContainText('Column 3: <Meeting> is never closed.');
  await expect.poll(async () => (await screen.locator('[data-faulty]').allTextContents()).join('')).toBe('<Meeting>');
  await workbench.expectAccessible();

  await search('zebrs');
  await button(screen, 'zebras').click();
  await expect(hits).toHaveText(['old/rooms.txt']);
  await search('zebras apple');
  await expect(screen.getByText('No document matches')).toBeVisible();
  await button(screen, 'Match any of the items').click();
  await expect(screen.getByRole('checkbox', { name: 'Match any item' })).toBeChecked();
  await expect(hits).toHaveCount(2);
  await search('zebras NOT apple');
  await expect(screen.getByText('No document matches')).toBeHidden();
  await button(screen, 'zebras -apple').click();
  await expect(hits).toHaveText(['old/rooms.txt']);
});

test('sorts a concordance, narrows by a count and exports', async ({ page, workbench }) => {
  const { screen, box, search } = await start(workbench);
  await search('<RoomNumber/>');
  await screen.getByRole('tab', { name: 'Concordance' }).click();
  const marks = screen.getByRole('table', { name: 'Concordance' }).locator('mark');
  await expect(marks).toHaveText(['20-043', '31-120', '04-210', 'GN-K35']);
  await button(screen, 'Match').click();
  await expect(marks).toHaveText(['04-210', '20-043', '31-120', 'GN-K35']);
  await button(screen, 'Match').click();
  await expect(marks).toHaveText(['GN-K35', '31-120', '20-043', '04-210']);
  await workbench.expectAccessible();

  await screen.getByRole('combobox', { name: 'Count by' }).click();
  await page.getByRole('option', { name: 'Attribute building' }).click();
  const bars = screen.getByRole('region', { name: 'Counts' }).getByRole('listitem');
  await expect(bars).toHaveText(['Yorktown3', 'Hawthorne1']);
  await bars.last().click();
  await expect(box).toHaveValue(/Hawthorne/);
  await expect(marks).toHaveText(['GN-K35']);
  await button(screen, 'Back to the wider query').click();
  await expect(marks).toHaveCount(4);

  await button(screen, 'Export').click();
  await workbench.choose(page.getByRole('menuitem', { name: /matches as CSV/ }), workbench.path('rooms.csv'));
  await expect(page.getByText('Exported the matches')).toBeVisible();
  const csv = readFileSync(workbench.path('rooms.csv'), 'utf8');
  expect(csv.match(/,[\w-]{6},.*?RoomNumber,\w+/gs)).toHaveLength(4);

  await button(screen, 'Export').click();
  await workbench.choose(page.getByRole('menuitem', { name: /counts/ }), workbench.path('counts.csv'));
  await expect(page.getByText('Exported the counts')).toBeVisible();
  expect(readFileSync(workbench.path('counts.csv'), 'utf8')).toContain('Yorktown,3,2\r\nHawthorne,1,1\r\n');
});

test('pages through hits, and picks up a rebuilt index', async ({ workbench }) => {
  const files = Object.fromEntries(Array.from({ length: 23 }, (_, at) => [`in/${at + 10}.txt`, 'One note.']));
  const { screen, hits, search } = await start(workbench, files);
  await search('note');
  await expect(hits).toHaveCount(20);
  await button(screen, 'Go to next page').click();
  await expect(hits).toHaveText(['30.txt', '31.txt', '32.txt']);
  await buildIndex(workbench.write({ 'in/new.txt': 'Note, note.' }));
  await expect(screen.getByRole('status')).toContainText('24 documents');
  await expect(hits.first()).toHaveText('new.txt');
});

test('opens a hit at its match, from wherever its files are', async ({ page, workbench }) => {
  const { screen, search } = await start(workbench);
  const match = screen.getByRole('region', { name: 'Document text' }).locator('mark[aria-current=true]');
  const stored = page.getByText("This is the index's copy of the text");
  await expect(field(screen, 'XMI/XCAS folder')).toHaveValue(workbench.path('out'));
  await expect(field(screen, 'Originals folder')).toHaveValue(workbench.path('in'));
  await expect(field(screen, 'Type system')).toHaveValue(workbench.path('out/typesystem.xml'));
  await search('zebras <#RoomNumber/>');
  await screen.getByRole('tab', { name: 'Concordance' }).click();
  await button(screen, '04-210').click();
  await expect(match).toHaveText('04-210');
  await expect(screen.getByText('RoomNumber').first()).toBeVisible();

  await workbench.goTo('Search');
  await screen.getByRole('tab', { name: 'Hits' }).click();
  renameSync(workbench.path('out'), workbench.path('moved'));
  await button(screen, 'View Analysis').click();
  await expect(stored).toBeVisible();
  await expect(match).toHaveText('31-120');

  await workbench.goTo('Search');
  await expect(screen.getByText('There is no such folder.')).toBeVisible();
  await workbench.choose(button(screen, 'Browse for XMI/XCAS folder'), workbench.path('moved'));
  await button(screen, 'View Analysis').click();
  await expect(screen.getByText('RoomNumber').first()).toBeVisible();

  await workbench.goTo('Search');
  workbench.write({ 'edited/old/rooms.txt': `${NOTICES['in/old/rooms.txt']}A later addition.` });
  await workbench.choose(button(screen, 'Browse for Originals folder'), workbench.path('edited'));
  await button(screen, 'View Original Document').click();
  await expect(screen.getByRole('region', { name: 'Document text' })).toContainText('A later addition.');

  await workbench.goTo('Search');
  await field(screen, 'Type system').fill(workbench.path('Nowhere.xml'));
  await button(screen, 'View Analysis').click();
  await expect(screen.getByRole('alert')).toContainText('Nowhere.xml');
});

test('says what is wrong with a folder that is no index, or is gone', async ({ workbench }) => {
  await workbench.goTo('Search');
  const { screen } = workbench;
  await expect(screen.getByText('Search by meaning')).toBeVisible();
  await workbench.expectAccessible();
  await workbench.choose(button(screen, 'Browse for Index folder'), workbench.write({ 'a.txt': 'text' }));
  await expect(screen.getByRole('alert')).toContainText(workbench.folder);
  await start(workbench);
  rmSync(workbench.path('index'), { recursive: true });
  await expect(screen.getByRole('alert')).toContainText(workbench.path('index'));
});

test('offers the index that a run has built', async ({ page, workbench }) => {
  await page.getByRole('button', { name: 'Run the example' }).click();
  await expect(page.getByRole('dialog', { name: 'Statistics' })).toBeVisible();
  await page.keyboard.press('Escape');
  await workbench.goTo('Search');
  await workbench.screen.getByRole('button', { name: /Meeting ?Finder/i }).click();
  await workbench.screen.getByRole('button', { name: /that mentions/ }).click();
  await expect(workbench.screen.getByRole('list', { name: 'Hits' }).locator('mark b').first()).toBeVisible();
});

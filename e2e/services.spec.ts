import { installedFile } from '../core/io/installation.ts';
import { cpe } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button, steps } from './pipeline.ts';

const ROOMS = installedFile('descriptors/annotators/Rooms.xml');

const wsdd = (path) => `<deployment xmlns="http://xml.apache.org/axis/wsdd/"><service name="urn:Rooms">
  <parameter name="resourceSpecifierPath" value="${path}"/></service></deployment>`;

/** Port 0 takes a free one. */
async function showServices({ page, workbench }) {
  await workbench.goTo('Services');
  for (const name of ['Name service port', 'SOAP port']) await page.getByRole('textbox', { name }).fill('0');
  return (file) => workbench.choose(button(page, 'Start a service…'), file);
}

const row = (page, name) => page.getByRole('row', { name });

test('serves an engine, adds it to a pipeline, counts its calls, and stops it', async ({ page, workbench }) => {
  workbench.write({ 'texts/a.txt': 'Meet in GN-K35.', 'texts/b.txt': 'Or not.' });
  workbench.write({ 'cpe.xml': cpe(workbench.path('texts')) });
  await workbench.open(workbench.path('cpe.xml'));
  await expect(workbench.screen.getByTitle(workbench.path('cpe.xml'), { exact: true }).first()).toBeVisible();
  const start = await showServices({ page, workbench });
  await workbench.expectAccessible();
  await button(page, 'Start a name service').click();
  await expect(page.getByText(/^Name service at 127\.0\.0\.1:\d+$/)).toBeVisible();
  await start(ROOMS);
  await expect(row(page, /^Rooms/)).toContainText('Running here');
  await workbench.expectAccessible();

  await button(page, 'Add to pipeline').click();
  await expect(steps(page)).toContainText(['Rooms']);
  await button(workbench.screen, 'Run').click();
  await expect(page.getByRole('dialog', { name: 'Statistics' })).toContainText('RoomNumber');
  await page.keyboard.press('Escape');
  await workbench.goTo('Services');
  await expect(
    row(page, /^Rooms/)
      .getByRole('cell')
      .nth(1),
  ).toHaveText('2');

  await button(page, 'Stop Rooms').click();
  await expect(page.getByRole('heading', { name: 'No services' })).toBeVisible();
  await button(page, 'Stop the name service').click();
  await expect(button(page, 'Start a name service')).toBeVisible();
});

test('deploys a WSDD file, and says what is wrong with one', async ({ page, workbench }) => {
  workbench.write({ 'good.wsdd': wsdd(ROOMS), 'bad.wsdd': wsdd('Missing.xml') });
  const start = await showServices({ page, workbench });
  await start(workbench.path('bad.wsdd'));
  await expect(page.getByRole('alert')).toContainText('runs "Missing.xml", which was not found');
  await page.getByRole('button', { name: /^bad\.wsdd:/ }).click();
  await expect(page.getByRole('tab', { name: /bad\.wsdd/ })).toBeVisible();
  await workbench.goTo('Services');
  await start(workbench.path('good.wsdd'));
  const [url] = /http:\S+Rooms/.exec(
    await row(page, /^urn:Rooms/)
      .getByRole('rowheader')
      .innerText(),
  );
  await fetch(`${url.replace('/axis', '')}/process`, { method: 'POST', body: 'GN-K35' });
  await expect(
    row(page, /^urn:Rooms/)
      .getByRole('cell')
      .nth(1),
  ).toHaveText('1');
  await expect(workbench.screen.getByRole('alert')).toBeHidden();
});

test('lets go of a name service that ended with the last session', async ({ page, workbench }) => {
  await showServices({ page, workbench });
  await button(page, 'Start a name service').click();
  await expect(page.getByText(/^Name service at/)).toBeVisible();
  const restarted = await workbench.restart();
  await expect(restarted.getByRole('alert')).toContainText('cannot be reached');
  await button(restarted, 'Disconnect').click();
  await expect(restarted.getByRole('alert')).toBeHidden();
});

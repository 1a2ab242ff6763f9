import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { cpe, documents, MOODY, processor } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button } from './pipeline.ts';

const SECRET = 'Zq8-unguessable';

/** A port with no Redis on it. It is held, so that no other program can take it. */
const server = createServer((socket) => socket.destroy());
test.beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
test.afterAll(() => void server.close());

function allText(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && /\.(json|xml)$/.test(entry.name));
  return files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8')).join();
}

test('says at once that there is no Redis, and neither shows nor saves the password', async ({ page, workbench }) => {
  const place = `127.0.0.1:${server.address().port}`;
  workbench.write({
    ...MOODY,
    ...documents(['a']),
    'cpe.xml': cpe(workbench.path('in'), processor('Moody', 'moody.xml')),
  });
  await workbench.open(workbench.path('cpe.xml'));
  await expect(page.getByRole('button', { name: /^Moody/ })).toBeVisible();
  await page.getByRole('button', { name: /^Run settings/ }).click();
  const field = page.getByRole('textbox', { name: 'Redis queue' });
  await field.fill(`http://:${SECRET}@${place}`);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('alert')).toContainText('not the URL of a Redis server');

  await field.fill(`redis://:${SECRET}@${place}`);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.screen.getByRole('alert')).toContainText(`Redis at redis://${place} cannot be reached`);
  await expect(workbench.screen.getByRole('option')).toHaveCount(1);
  await button(page, 'Edit the pipeline').click();
  await expect(field).toHaveValue(`redis://${place}`);
  await workbench.expectAccessible();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved cpe.xml.')).toBeVisible();
  expect(await page.content()).not.toContain(SECRET);

  const restarted = await workbench.restart();
  await button(workbench.screen, 'Run').click();
  await restarted.getByLabel('Password', { exact: true }).fill(SECRET);
  await workbench.expectAccessible();
  await restarted.keyboard.press('Enter');
  await expect(workbench.screen.getByRole('option')).toHaveText([/#2.*Ended by an error/, /#1/]);
  expect(readFileSync(workbench.path('cpe.xml'), 'utf8')).not.toContain('redis');
  expect(allText(workbench.folder)).not.toContain(SECRET);
});

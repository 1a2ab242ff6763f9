// The page's side of the Electron shell, with a stand-in for the preload script that passes calls on over HTTP.
import { bundled, cpe, MOODY, processor } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button, steps } from './pipeline.ts';

function bridge(paths) {
  const headers = { authorization: `Bearer ${new URLSearchParams(location.search).get('token')}` };
  const spanlight = {
    async call(channel, body) {
      return new Uint8Array(await (await fetch(`/api/${channel}`, { method: 'POST', headers, body })).arrayBuffer());
    },
    listen: (listener) => addEventListener('message', ({ data }) => data.name && listener(data)),
    choose: async () => paths.chosen,
    pathOf: (file) => paths[file.name] ?? '',
  };
  Object.assign(window, { spanlight });
}

async function asDesktop({ page, url }, paths) {
  await page.addInitScript(bridge, paths);
  await page.goto(url);
  await expect(button(page, 'Run the example')).toBeVisible();
  return (id) => page.evaluate((id) => postMessage({ name: 'app.command', data: { id } }), id);
}

test('opens a dropped file on the screen that suits it', async ({ page, workbench }) => {
  await asDesktop(workbench, { 'example.xml': bundled('examples/MeetingFinder.xml') });
  const drop = (name) =>
    page.evaluate((name) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], name));
      return document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, name);
  expect(await drop('attachment.txt'), 'whether the page would be replaced').toBe(false);
  await expect(page.getByText('not a file on a disk')).toBeVisible();
  await drop('example.xml');
  await expect(page.getByRole('button', { name: /^Meeting Detector/ })).toBeVisible();
});

test("runs the menu's commands on the screen in view, but not behind a dialog", async ({ page, workbench }) => {
  workbench.write({ ...MOODY, 'cpe.xml': cpe('.', processor('One', 'moody.xml')) });
  const menu = await asDesktop(workbench, { chosen: workbench.path('cpe.xml') });
  await menu('save');
  await expect(page.getByText('does not apply to this screen')).toBeVisible();
  await menu('open');
  await steps(page).click();
  await button(page, 'Remove from the pipeline').click();
  await menu('settings');
  await expect(page.getByRole('dialog', { name: 'Settings' })).toBeVisible();
  await menu('undo');
  await button(page, 'Done').click();
  await expect(button(page, 'Redo')).toBeDisabled();
  await menu('undo');
  await expect(steps(page)).toHaveCount(1);

  await button(page, 'Open its descriptor').click();
  const text = workbench.screen.locator('.view-lines');
  await text.click();
  await page.keyboard.insertText('typed');
  await expect(text).toContainText('typed');
  await menu('undo');
  await expect(text).not.toContainText('typed');
});

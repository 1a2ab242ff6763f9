import { pathToFileURL } from 'node:url';
import { casOf, mark, save } from '../host/documents/testing/samples.ts';
import { expect, test } from './fixtures.ts';
import { button } from './pipeline.ts';
import { viewerOn } from './viewer.ts';

const MARKUP = '"\'></a></div><script>document.title = 1</script><img src=x>&amp;';

test('exports one page in which all text stays text', async ({ workbench, page, context }) => {
  const cas = casOf(`Ada met\rBo ${MARKUP}\r\nend 😀`);
  mark(cas, 'Person', 'Ada met\rBo');
  mark(cas, 'Place', 'Bo "\'></a></div><scr', { kind: MARKUP });
  mark(cas, 'Token', 'Ada');
  cas.createView(MARKUP).documentText = 'Second view';
  await workbench.open(save(cas, workbench.path('a & b.xmi')));
  await button(viewerOn(workbench).legend, 'Label of Place').click();
  await page.getByRole('menuitemradio', { name: 'kind' }).click();
  await workbench.choose(button(page, 'Export…'), workbench.path('page.html'));
  await expect(page.getByText(/^Exported to/)).toBeVisible();

  const exported = await context.newPage();
  const requests = [];
  exported.on('request', (request) => requests.push(request.url()));
  await exported.goto(pathToFileURL(workbench.path('page.html')).href);
  await expect(exported).toHaveTitle('a & b.xmi');
  expect(await exported.locator('.text').allTextContents()).toEqual([cas.documentText, 'Second view']);
  await expect(exported.locator('h2').last()).toHaveText(MARKUP);
  await expect(exported.locator('script, img')).toHaveCount(0);
  await expect(exported.locator('tbody tr')).toHaveText([/^Person/, new RegExp(`^Place.*kind: ${MARKUP}$`)]);
  expect(requests).toHaveLength(1);

  await expect(exported.locator('.label:visible')).toHaveCount(2);
  await exported.getByRole('checkbox', { name: 'Person' }).uncheck();
  await expect(exported.locator('.label:visible')).toHaveAccessibleName(MARKUP.slice(0, 40));
});

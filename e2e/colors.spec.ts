import { createCas } from '../core/cas/index.ts';
import { COLOR_COUNT } from '../host/contract/palette.ts';
import { save } from '../host/documents/testing/samples.ts';
import { expect, test } from './fixtures.ts';
import { viewerOn } from './viewer.ts';

const NAMES = Array.from({ length: COLOR_COUNT }, (_, number) => `acme.Kind${number}`);

async function legendColors(workbench) {
  const chips = viewerOn(workbench).legend.locator('span[title^="acme."]');
  await expect(chips).toHaveCount(NAMES.length);
  return chips.evaluateAll((all) => all.map((chip) => getComputedStyle(chip).boxShadow));
}

test('gives each type of a document a legible colour of its own, which lasts', async ({ workbench }) => {
  const cas = createCas({ types: NAMES.map((name) => ({ name, supertype: 'uima.tcas.Annotation' })) });
  cas.documentText = 'word '.repeat(NAMES.length);
  for (const [at, name] of NAMES.entries()) cas.annotate(name, 5 * at, 5 * at + 4);
  save(cas, workbench.path('many/a.xmi'));
  await workbench.open(workbench.path('many'));
  const colors = await legendColors(workbench);
  expect(new Set(colors).size).toBe(NAMES.length);
  await workbench.expectAccessible();
  await workbench.restart();
  expect(await legendColors(workbench)).toEqual(colors);
});

import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { movedText } from './move.ts';

const engine = (up, more = '') => `<analysisEngineDescription>
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <annotatorImplementationName> ${up || './'}code.mjs </annotatorImplementationName>
  <!-- <import location="Old.xml"/> -->
  <analysisEngineMetaData><typeSystemDescription><imports>
    <import location='${up}Types.xml' /><import name="acme.Types"/><import location="/opt/Types.xml"/>
  </imports></typeSystemDescription></analysisEngineMetaData>
  <resourceManagerConfiguration><externalResources>
    <externalResource><fileResourceSpecifier><fileUrl>file:${up}words.txt</fileUrl></fileResourceSpecifier></externalResource>
    <externalResource><fileResourceSpecifier><fileUrl>file:on/path.txt</fileUrl></fileResourceSpecifier></externalResource>
  </externalResources></resourceManagerConfiguration>${more}`;

it.each([
  ['a whole text', '</analysisEngineDescription>'],
  ['a text that is still being typed', '<unfini'],
])('changes the relative paths of %s, and nothing else', (_, end) => {
  const folder = folderWith({ 'R&D/Types.xml': '', 'R&D/words.txt': '' });
  const from = join(folder, 'R&D/a.xml');
  expect(movedText(engine('', end), from, join(folder, 'other/a.xml'))).toBe(engine('../R&amp;D/', end));
  expect(movedText(engine('', end), from, join(folder, 'R&D/b.xml'))).toBe(engine('', end));
});

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { execute } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { shared, stockResources } from '../../../testing/shared.mjs';
import { readDescriptor } from '../../descriptors/load.ts';
import { descriptorToXml } from '../../descriptors/write.ts';
import { judgedByUima2 } from '../../formats/testing/oracle.ts';
import { aggregateOf, filesIn } from './harness.ts';

export const stockDocuments = () => shared('uima/examples/data');

export const read = (...parts) => readFileSync(join(...parts), 'utf8');

/** The stock texts without their byte-order marks, which Java's reader takes for text. */
export function stockTexts(extension = '.txt') {
  const names = filesIn(stockDocuments()).filter((name) => name.endsWith(extension));
  return folderWith(
    Object.fromEntries(
      names.map((name) => [name.replace('xml/', ''), read(stockDocuments(), name).replace(/^\ufeff/, '')]),
    ),
  );
}

/** Runs Apache UIMA, which must succeed, and gives what it prints. */
export async function oracle(args, dataPath = stockResources()) {
  const env = { JAVA_OPTS: `-Duima.datapath=${dataPath}` };
  const { code, stdout, stderr } = await execute(shared('tools/uima-oracle'), args, { env });
  expect(code, stderr).toBe(0);
  return stdout;
}

function saved(name, content) {
  return join(folderWith({ [name]: content }), name);
}

/** The file of a CPE that reads a folder. A component is `path,Parameter=value`. */
export function cpeFile(input, threads, ...components) {
  return saved('cpe.xml', execFileSync(shared('tools/make-cpe'), [input, String(threads), ...components]));
}

/** The file of an aggregate that both implementations can run. `delegates` holds descriptors' paths by key. */
export function aggregateFile(delegates, rest = {}) {
  const imports = Object.entries(delegates).map(([key, location]) => [key, { location: encodeURI(location) }]);
  // UIMA asks the delegates only for what the aggregate declares.
  const capabilities = Object.values(delegates).flatMap((file) => readDescriptor(file).capabilities ?? []);
  const outputs = capabilities
    .flatMap((capability) => capability.outputs ?? [])
    .map(({ name }) => ({ name, allFeatures: !name.includes(':') }));
  const aggregate = aggregateOf(Object.fromEntries(imports), {
    framework: 'org.apache.uima.java',
    capabilities: [{ outputs }],
    ...rest,
  });
  return saved('aggregate.xml', descriptorToXml(aggregate));
}

const casFilesIn = (folder) => filesIn(folder).filter((name) => name.endsWith('.xmi'));

/** Has Apache UIMA compare two folders of XMI files. How a date is shortened depends on the JDK, so that is left out. */
export async function expectSameCases(javas, ours) {
  const names = casFilesIn(javas);
  expect(casFilesIn(ours)).toEqual(names);
  for (const file of names.flatMap((name) => [join(javas, name), join(ours, name)])) {
    const xmi = readFileSync(file, 'latin1');
    if (xmi.includes(' shortDateString="'))
      writeFileSync(file, xmi.replace(/ shortDateString="[\d/]*"/g, ''), 'latin1');
  }
  const rows = names.map((name) => [join(ours, 'typesystem.xml'), join(javas, name), join(ours, name)]);
  expect(await judgedByUima2(rows)).toBe(`${names.length} of ${names.length} equal`);
}

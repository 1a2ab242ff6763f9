import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SpanlightError } from '../errors.ts';
import { decodeXml } from '../io/decode.ts';
import { statsOf } from './class-path.ts';
import { readSmallFile } from './load.ts';
import { findIn, folderOf } from './locate.ts';
import type { PearEnvironment, PearSpecifier } from './model.ts';
import { installPear } from './pear-archive.ts';
import { parseXml, type XmlElement } from './xml/parse.ts';

const MANIFEST = 'metadata/install.xml';

const childrenNamed = (parent: XmlElement | undefined, name: string) =>
  parent?.children.filter((child) => child.name === name) ?? [];

const textIn = (parent: XmlElement | undefined, name: string) => childrenNamed(parent, name).at(0)?.texts[0].trim();

function jarsIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return names
    .filter((name) => name.endsWith('.jar'))
    .sort()
    .map((name) => join(folder, name));
}

/** Reads the manifest of the package that a specifier in `file` names. */
export function openPear({ path, place }: PearSpecifier, file?: string): PearEnvironment & { descriptor: string } {
  const found = findIn([folderOf(file), process.cwd()], path);
  const folder = found && statsOf(found)?.isFile() ? installPear(found) : found;
  const manifestFile = folder && findIn([folder], MANIFEST);
  if (!folder || !manifestFile) {
    const hint = `Give the .pear file, or the folder that holds the installed package's ${MANIFEST}.`;
    throw new SpanlightError('pear-not-found', `no PEAR package is installed in "${path}".`, { place, hint });
  }
  const manifest = parseXml(decodeXml(readSmallFile(manifestFile), manifestFile), manifestFile);
  const filled = (text: string) => text.replaceAll('$main_root', () => folder);
  const inPackage = (entry: string) => resolve(folder, filled(entry));
  const descriptor = textIn(childrenNamed(manifest, 'SUBMITTED_COMPONENT').at(0), 'DESC');
  if (!descriptor)
    throw new SpanlightError('missing-element', 'the manifest names no descriptor.', { place: manifest.place });
  const variables = childrenNamed(childrenNamed(manifest, 'INSTALLATION').at(0), 'PROCESS')
    .filter((step) => textIn(step, 'ACTION') === 'set_env_variable')
    .flatMap((step) => childrenNamed(step, 'PARAMETERS'))
    .map((variable) => [textIn(variable, 'VAR_NAME') ?? '', textIn(variable, 'VAR_VALUE') ?? '']);
  const entriesOf = (name: string) =>
    variables
      .filter(([each]) => each.toLowerCase() === name)
      .flatMap(([, value]) => value.split(';'))
      .filter(Boolean)
      .map(inPackage);
  const classPath = [...new Set([...entriesOf('classpath'), ...jarsIn(join(folder, 'lib'))])];
  const others = variables.filter(([name]) => !['', 'classpath', 'uima.datapath'].includes(name.toLowerCase()));
  const properties = Object.fromEntries(others.map(([name, value]) => [name, filled(value)]));
  return { descriptor: inPackage(descriptor), dataPath: entriesOf('uima.datapath'), classPath, properties };
}

// XMI and XCAS cannot be read without their types, so a typesystem.xml travels with them.
import { readdirSync, type Stats, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { checkArgument, PATH } from '../arguments.ts';
import type { FeatureDeclaration, TypeDeclaration } from '../cas/declarations.ts';
import type { Type } from '../cas/type.ts';
import { TypeSystem } from '../cas/type-system.ts';
import { casDefinitionOf, loadCasDefinition } from '../descriptors/cas-definition.ts';
import { parseDescriptor } from '../descriptors/load.ts';
import { decodeXml } from '../io/decode.ts';
import { isTypeSystemName, TYPE_SYSTEM_FILE } from './names.ts';

const MOST_CACHED = 64;

/** Keeps the results for the latest keys, so that the files of a collection share one TypeSystem. */
function memo<Value>(): (key: string, make: () => Value) => Value {
  const values = new Map<string, Value>();
  return (key, make) => {
    if (values.size > MOST_CACHED) values.clear();
    if (!values.has(key)) values.set(key, make());
    return values.get(key) as Value;
  };
}

const typeSystems = memo<TypeSystem>();
const fileNames = memo<string | undefined>();

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

const stampOf = (path: string, { ino, size, mtimeMs }: Stats) => `${path} ${ino} ${size} ${mtimeMs}`;

function listedName(folder: string): string | undefined {
  try {
    return readdirSync(folder).sort().find(isTypeSystemName);
  } catch {
    return undefined;
  }
}

/** The folder's typesystem.xml, in any letter case. */
export function fileIn(folder: string): string | undefined {
  const usual = [TYPE_SYSTEM_FILE, 'TypeSystem.xml'].find((name) => statOf(join(folder, name)));
  const stats = usual ? undefined : statOf(folder);
  const name = stats ? fileNames(stampOf(folder, stats), () => listedName(folder)) : usual;
  return name && join(folder, name);
}

export function typeSystemIn(folder: string): TypeSystem | undefined {
  const file = fileIn(folder);
  const stats = file && statOf(file);
  return file && stats ? typeSystems(stampOf(file, stats), () => new TypeSystem(loadCasDefinition(file))) : undefined;
}

function typeSystemFrom(start: string): TypeSystem | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const found = typeSystemIn(folder);
    if (found || dirname(folder) === folder) return found;
  }
}

export const typeSystemBeside = (file: string) => typeSystemIn(dirname(resolve(file)));
export const typeSystemAbove = (file: string) => typeSystemFrom(resolve(file, '../..'));

/** The types in the nearest typesystem.xml: beside a CAS file or in a folder, or else further up. */
export function findTypeSystem(path: string): TypeSystem | undefined {
  checkArgument('the file or folder', path, PATH);
  return typeSystemFrom(statOf(path)?.isDirectory() ? resolve(path) : dirname(resolve(path)));
}

export function packedTypeSystem(bytes: Buffer, archive = 'archive.zip'): TypeSystem {
  const file = join(archive, 'TypeSystem.xml');
  const text = decodeXml(bytes, file);
  return typeSystems(text, () => new TypeSystem(casDefinitionOf(parseDescriptor(text, { file }))));
}

export function embeddedTypeSystem(types: TypeDeclaration[]): TypeSystem {
  const key = JSON.stringify(types, (name, value) => (name === 'place' ? undefined : value));
  // The names are slices of the file's text, and would keep all of it in memory.
  return typeSystems(key, () => new TypeSystem({ types: structuredClone(types) }));
}

function hasFeature(type: Type, { name, range, multipleReferencesAllowed: shared }: FeatureDeclaration): boolean {
  const feature = type.findFeature(name);
  if (feature?.range.name !== range) return false;
  return shared === undefined || !feature.range.elementType || feature.multipleReferencesAllowed === shared;
}

/** Whether the type system can read whatever was written with these declarations. */
export function covers(typeSystem: TypeSystem, types: TypeDeclaration[]): boolean {
  return types.every(({ name, supertype, features = [], allowedValues = [] }) => {
    const type = typeSystem.find(name);
    if (!type || type.supertype?.name !== supertype) return false;
    const allowed = allowedValues.every(({ value }) => type.allowedValues?.includes(value) ?? true);
    return allowed && features.every((feature) => hasFeature(type, feature));
  });
}

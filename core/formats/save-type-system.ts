import { join, resolve } from 'node:path';
import { checkArgument, checkOptions, FUNCTION, PATH } from '../arguments.ts';
import { TYPE_SYSTEM, TypeSystem } from '../cas/type-system.ts';
import { typeSystemToXml } from '../descriptors/write.ts';
import { type Problem, SpanlightError } from '../errors.ts';
import { readBytes, writeFileAtomic } from '../io/files.ts';
import { TYPE_SYSTEM_FILE } from './names.ts';
import { covers, fileIn, typeSystemIn } from './type-system-file.ts';

export function typeSystemXml(typeSystem: TypeSystem): string {
  return typeSystemToXml(typeSystem.definition);
}

/** What the folder's typesystem.xml must hold to serve its files and the new ones, or nothing if it does so already. */
function combined(existing: TypeSystem, { definition }: TypeSystem): TypeSystem | undefined {
  // Left open, multipleReferencesAllowed would fit either way, but it decides how XMI is written.
  const settled = definition.types.map((type) => ({
    ...type,
    features: type.features?.map((each) => ({ ...each, multipleReferencesAllowed: !!each.multipleReferencesAllowed })),
  }));
  if (covers(existing, settled)) return undefined;
  return new TypeSystem({ types: [...definition.types, ...existing.definition.types] });
}

/** Writes the folder's typesystem.xml, or adds to the one that is there. If it cannot be added to, returns why. */
export function addTypeSystem(typeSystem: TypeSystem, folder: string): { file: string; reason: string } | undefined {
  const xml = typeSystemXml(typeSystem);
  const file = fileIn(resolve(folder));
  if (!file) writeFileAtomic(join(folder, TYPE_SYSTEM_FILE), xml);
  if (!file || readBytes(file).toString() === xml) return undefined;
  let merged: TypeSystem | undefined;
  try {
    merged = combined(typeSystemIn(resolve(folder)) ?? typeSystem, typeSystem);
  } catch (error) {
    if (error instanceof SpanlightError) return { file, reason: error.message };
    throw error;
  }
  if (merged) writeFileAtomic(file, typeSystemXml(merged));
  return undefined;
}

/**
 * Writes `typesystem.xml` into a folder of CAS files. The types of one that is already there are kept, so that the
 * folder's other files stay readable. If they conflict with the new ones, it is kept as `typesystem.xml.old`.
 */
export function saveTypeSystem(
  typeSystem: TypeSystem,
  folder: string,
  options: { onWarning?: (warning: Problem) => void } = {},
): void {
  checkArgument('the type system', typeSystem, TYPE_SYSTEM);
  checkArgument('the folder', folder, PATH);
  checkOptions(options, { onWarning: FUNCTION });
  const conflict = addTypeSystem(typeSystem, folder);
  if (!conflict) return;
  const { file, reason } = conflict;
  writeFileAtomic(`${file}.old`, readBytes(file));
  writeFileAtomic(file, typeSystemXml(typeSystem));
  const message = `it was replaced, and kept with the ending .old, because ${reason}`;
  options.onWarning?.({ severity: 'warning', code: 'type-system-replaced', message, place: { file } });
}

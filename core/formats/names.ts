import { SpanlightError } from '../errors.ts';
import type { CasFormat } from './records.ts';

export const TYPE_SYSTEM_FILE = 'typesystem.xml';

export function isTypeSystemName(name: string): boolean {
  return name.toLowerCase() === TYPE_SYSTEM_FILE;
}

/** The format that a name such as `a.xmi` or `a.JSON` asks for. */
export function formatOfName(name: string): CasFormat | undefined {
  return (['xmi', 'xcas', 'json'] as const).find((format) => name.toLowerCase().endsWith(`.${format}`));
}

/** The format that a file's name asks for. A ZIP file holds XMI unless it is named like `a.json.zip`. */
export function formatOfFile(file: string): CasFormat {
  const format = formatOfName(file.replace(/\.(gz|zip)$/i, '')) ?? (/\.zip$/i.test(file) ? 'xmi' : undefined);
  if (format) return format;
  const hint = 'End it in .xmi, .xcas or .json, with .gz after that for gzip, or in .zip.';
  throw new SpanlightError('unknown-format', 'the name does not tell the format.', { hint, place: { file } });
}

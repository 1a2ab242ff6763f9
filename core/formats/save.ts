import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BOOLEAN, checkArgument, checkOptions, FUNCTION, PATH, TEXT } from '../arguments.ts';
import type { Cas } from '../cas/cas.ts';
import { CAS } from '../cas/cas.ts';
import { type Problem, SpanlightError } from '../errors.ts';
import { writeFileAtomic } from '../io/files.ts';
import { asideOf, dropAside } from './aside.ts';
import { parseWidened } from './load.ts';
import { formatOfFile, formatOfName } from './names.ts';
import type { CasFormat } from './records.ts';
import { typeSystemXml } from './save-type-system.ts';
import { writeJson } from './write/json.ts';
import { writeXcas } from './write/xcas.ts';
import { writeXmi } from './write/xmi.ts';
import { XmlOutput } from './write/xml-output.ts';

export interface SaveCasOptions {
  /** Unless given: the one that the file's extension names, and XMI where there is no file. */
  format?: CasFormat;
  /** Replaces control characters, for readers that take only XML 1.0, instead of writing XML 1.1. */
  xml10?: boolean;
  onWarning?: (warning: Problem) => void;
}

const OPTIONS = { format: TEXT, xml10: BOOLEAN, onWarning: FUNCTION };
const KEPT_BYTES = 16 << 20;
const WRITERS = { xmi: writeXmi, xcas: writeXcas, json: writeJson };

let reusable = new XmlOutput();

/** Writes to the open file, or else gives bytes that are valid until the next call. */
function encode(cas: Cas, format: CasFormat, xml10: boolean, warnings: Problem[], descriptor?: number): Buffer {
  if (!Object.hasOwn(WRITERS, format))
    throw new SpanlightError('unknown-format', `"${format}" is not a CAS format.`, { hint: 'Give xmi, xcas or json.' });
  const out = reusable;
  try {
    out.start(descriptor);
    if (format === 'json') writeJson(cas.store, out);
    else out.document(xml10, () => WRITERS[format](cas.store, out));
    out.spill();
    const warning = format === 'json' ? undefined : out.warning();
    if (warning) warnings.push(warning);
    return out.content();
  } finally {
    // One huge document must not hold its memory for the rest of a run.
    if (out.bytes.length > KEPT_BYTES) reusable = new XmlOutput();
  }
}

/** What was kept aside is spelled as in its own format. To go into another, it needs types. */
export function writableAs(cas: Cas, format: CasFormat, onWarning?: (warning: Problem) => void): Cas {
  const aside = asideOf(cas.store);
  if (!aside || aside.format === format || (aside.structures.length === 0 && aside.fields.size === 0)) return cas;
  const warnings: Problem[] = [];
  const widened = parseWidened(encode(cas, aside.format, false, warnings), cas.typeSystem);
  const message = `the unknown types and features were given inferred ranges, to be written as ${format.toUpperCase()}.`;
  warnings.push({ severity: 'warning', code: 'types-inferred', message });
  if (dropAside(widened.store)) {
    const lost = 'the unknown features of built-in types were left out.';
    warnings.push({ severity: 'warning', code: 'unknown-feature', message: lost });
  }
  for (const warning of warnings) onWarning?.(warning);
  return widened;
}

function zip(cas: Cas, name: string, bytes: Uint8Array): Uint8Array {
  const { zipSync }: typeof import('fflate') = createRequire(import.meta.url)('fflate');
  return zipSync({ [name]: bytes, 'TypeSystem.xml': Buffer.from(typeSystemXml(cas.typeSystem)) });
}

/** The whole CAS, with all its views, as the bytes of a file. */
export function serializeCas(cas: Cas, options: SaveCasOptions = {}): Uint8Array {
  checkArgument('what is to be saved', cas, CAS);
  checkOptions(options, OPTIONS);
  const { format = 'xmi', xml10 = false, onWarning } = options;
  const warnings: Problem[] = [];
  const bytes = Buffer.from(encode(writableAs(cas, format, onWarning), format, xml10, warnings));
  for (const warning of warnings) onWarning?.(warning);
  return bytes;
}

/** Replaces the file atomically. A name that ends in `.gz` gives gzip, and `.zip` a ZIP file with the type system in it. */
export function saveCas(cas: Cas, file: string, options: SaveCasOptions = {}): void {
  checkArgument('what is to be saved', cas, CAS);
  checkArgument('the file', file, PATH);
  checkOptions(options, OPTIONS);
  const { format = formatOfFile(file), xml10 = false, onWarning } = options;
  const warnings: Problem[] = [];
  const writable = writableAs(cas, format, (warning) => warnings.push(warning));
  const write = (descriptor?: number) => encode(writable, format, xml10, warnings, descriptor);
  if (/\.zip$/i.test(file)) {
    const stem = basename(file).slice(0, -'.zip'.length);
    writeFileAtomic(file, zip(writable, formatOfName(stem) ? stem : `${stem}.${format}`, write()));
  } else {
    writeFileAtomic(file, /\.gz$/i.test(file) ? gzipSync(write()) : write);
  }
  for (const warning of warnings) onWarning?.({ ...warning, place: { file } });
}

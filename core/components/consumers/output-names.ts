import { createHash } from 'node:crypto';
import type { Cas, Origin } from '../../cas/index.ts';
import { sourceInformation, sourceUri } from '../source-information.ts';

/** Leaves room, in the usual limit of 255 bytes, for the extension and for the suffix of a file being written. */
const LONGEST_NAME = 220;
const PART_SUFFIX = /\.part-[\d.]+$/;
const FORBIDDEN =
  process.platform === 'win32'
    ? /[\p{Cc}<>:"\\|?*]|[. ]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)|^$/giu
    : /\0|^\.{0,2}$/g;

export const digest = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** Whatever has to be changed in a name, the digest of its source keeps it apart from all others. */
export const setApart = (name: string, source = name) => `${name}~${digest(source)}`;

function safeName(name: string): string {
  const allowed = name.toWellFormed().replace(FORBIDDEN, '_');
  const isTooLong = Buffer.byteLength(allowed) > LONGEST_NAME;
  if (allowed === name && !isTooLong) return name;
  return setApart(isTooLong ? [...allowed].slice(0, LONGEST_NAME / 5).join('') : allowed, name);
}

/** A relative path that cannot lead out of the output folder, and that no other origin gives. */
function pathOfOrigin({ name, part }: Origin): string {
  const whole = PART_SUFFIX.test(name) ? setApart(name) : name;
  return (part === undefined ? whole : `${name}.part-${part}`).split('/').map(safeName).join('/');
}

/** Names the files of one writer. Outside a run, a CAS may have no origin, and is then named as UIMA names it. */
export class OutputNames {
  /** The address of the source that has each name. */
  private readonly sources = new Map<string, string>();
  private unnamed = 0;

  /** A path below the output folder, with `/` between the parts and without the extension. */
  of(cas: Cas): string {
    if (cas.origin) return pathOfOrigin(cas.origin);
    const uri = sourceUri(cas);
    const name = uri?.split(/[/\\]/).at(-1);
    if (!uri || !name) return this.claim(`doc${this.unnamed++}`, '');
    const offset = Number(sourceInformation(cas)?.get('offsetInSource'));
    return this.claim(`${name}${offset > 0 ? `_${offset}` : ''}`, uri);
  }

  private claim(name: string, source: string): string {
    const owner = this.sources.get(name) ?? source;
    this.sources.set(name, owner);
    return safeName(owner === source ? name : setApart(name, source));
  }
}

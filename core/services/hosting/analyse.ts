import type { Cas } from '../../cas/cas.ts';
import type { Engine } from '../../engine/engine.ts';
import { messageOf, SpanlightError } from '../../errors.ts';
import { parseCas } from '../../formats/load.ts';
import { serializeCas, writableAs } from '../../formats/save.ts';
import { asBuffer, decodeText } from '../../io/decode.ts';
import { decodeCas, encodeCas } from '../vinci/cas.ts';
import { ANNOTATION_TIME, CLIENT_READS, DOCUMENT_NAME, DOCUMENT_PART, SERVICE_READS } from '../vinci/keys.ts';
import { TABLE } from '../vinci/table.ts';
import { type Frame, leaves, textIn } from '../xtalk/frame.ts';
import type { Analysis, Done } from './protocol.ts';

/** Gives what a Vinci request has beside its CAS. */
function fill(cas: Cas, job: Analysis): Frame {
  cas.reset();
  if (job.call === 'vinci') {
    const extras = decodeCas(asBuffer(job.bytes), cas);
    const name = textIn(extras, DOCUMENT_NAME);
    const part = textIn(extras, DOCUMENT_PART);
    if (name) cas.origin = { name, ...(part && { part }) };
    return extras;
  }
  cas.origin = job.origin;
  if (job.call === 'cas') {
    parseCas(job.bytes, { into: cas, lenient: true });
  } else {
    cas.documentText = decodeText(job.bytes, { encoding: job.encoding });
    cas.documentLanguage = job.language;
  }
  return [];
}

function blamingRequest<Result>(what: string, action: () => Result, hint?: string): Result {
  try {
    return action();
  } catch (error) {
    throw new SpanlightError('bad-request', `${what}: ${messageOf(error)}`, { hint });
  }
}

/** From the bytes of a request to those of its answer. */
export async function analyse(engine: Engine, cas: Cas, job: Analysis): Promise<Done> {
  const hint = job.call === 'cas' ? 'XML and JSON are read as a CAS. Send a text as text/plain.' : undefined;
  const extras = blamingRequest('the request cannot be read', () => fill(cas, job), hint);
  const start = performance.now();
  await engine.process(cas);
  const ms = performance.now() - start;
  if (job.call === 'vinci') {
    const withTables = textIn(extras, CLIENT_READS) === TABLE;
    const told = leaves({ [ANNOTATION_TIME]: Math.round(ms), [SERVICE_READS]: withTables ? TABLE : undefined });
    return { bytes: encodeCas(cas, told, undefined, { withTables }) };
  }
  const { format } = job;
  const writable = blamingRequest(`the request's unknown types cannot become ${format}`, () => writableAs(cas, format));
  return { bytes: serializeCas(writable, { format }), ms };
}

import type { Cas } from '../../cas/cas.ts';
import type { Engine } from '../../engine/engine.ts';
import { messageOf, SpanlightError } from '../../errors.ts';
import { parseCas } from '../../formats/load.ts';
import { serializeCas } from '../../formats/save.ts';
import { asBuffer, decodeText } from '../../io/decode.ts';
import { ANNOTATION_TIME, DOCUMENT_NAME, DOCUMENT_PART, decodeCas, encodeCas } from '../vinci/cas.ts';
import { leaves, textIn } from '../xtalk/frame.ts';
import type { Analysis, Done } from './protocol.ts';

function fill(cas: Cas, job: Analysis): void {
  cas.reset();
  if (job.call === 'vinci') {
    const extras = decodeCas(asBuffer(job.bytes), cas);
    const name = textIn(extras, DOCUMENT_NAME);
    const part = textIn(extras, DOCUMENT_PART);
    if (name) cas.origin = { name, ...(part && { part }) };
    return;
  }
  cas.origin = job.origin;
  if (job.call === 'cas') {
    parseCas(job.bytes, { into: cas, lenient: true });
  } else {
    cas.documentText = decodeText(job.bytes, { encoding: job.encoding });
    cas.documentLanguage = job.language;
  }
}

/** From the bytes of a request to those of its answer. */
export async function analyse(engine: Engine, cas: Cas, job: Analysis): Promise<Done> {
  try {
    fill(cas, job);
  } catch (error) {
    throw new SpanlightError('bad-request', `the request cannot be read: ${messageOf(error)}`);
  }
  const start = performance.now();
  await engine.process(cas);
  const ms = performance.now() - start;
  if (job.call === 'vinci') return { bytes: encodeCas(cas, leaves({ [ANNOTATION_TIME]: Math.round(ms) })) };
  return { bytes: serializeCas(cas, { format: job.format }), ms };
}

import { type Cas, createCas } from '../../core/cas/cas.ts';
import { TypeSystem } from '../../core/cas/type-system.ts';
import { loadCasDefinition } from '../../core/descriptors/cas-definition.ts';
import { type Problem, SpanlightError } from '../../core/errors.ts';
import { loadCas } from '../../core/formats/index.ts';
import { decodeText } from '../../core/io/decode.ts';
import { readBytes } from '../../core/io/files.ts';
import type { DocumentSource } from '../contract/documents.ts';
import { HeldDocument } from './held.ts';

const CAS_ENDING = /\.(xmi|xcas|json|xml|gz|zip)$/i;

type Warn = (warning: Problem) => void;

export function readTypeSystem(file: string | undefined, dataPath: string[]): TypeSystem | undefined {
  return file ? new TypeSystem(loadCasDefinition(file, { dataPath })) : undefined;
}

function plainText({ file, plain }: DocumentSource, onWarning: Warn): Cas {
  const cas = createCas();
  const text = plain?.text ?? decodeText(readBytes(file), { file, encoding: plain?.encoding, onWarning });
  cas.setSofaData({ text });
  cas.remove(cas.documentAnnotation);
  return cas;
}

export function openDocument(source: DocumentSource, dataPath: string[], onWarning: Warn): HeldDocument {
  if (source.plain) return new HeldDocument(plainText(source, onWarning));
  const options = { typeSystem: readTypeSystem(source.typeSystem, dataPath), lenient: true, onWarning };
  let cas: Cas;
  try {
    cas = loadCas(source.file, options);
  } catch (error) {
    if (CAS_ENDING.test(source.file) || !(error instanceof SpanlightError)) throw error;
    cas = plainText(source, onWarning);
  }
  return new HeldDocument(cas, source.gold ? loadCas(source.gold, options) : undefined);
}

import type { Annotation, Cas } from '../cas/index.ts';

export const SOURCE_INFORMATION = 'org.apache.uima.examples.SourceDocumentInformation';
/** How the name of a table's row ends. */
export const ROW_LABEL = /#(?:row|line|item)=[1-9]\d*$/;

/** A table's cell or a mail's header: a `name` and a `value`, at the start of the text. */
export const FIELD = 'spanlight.Field';

/** The annotation in which UIMA's example components record where a document came from. */
export function sourceInformation(cas: Cas): Annotation | undefined {
  const type = cas.typeSystem.find(SOURCE_INFORMATION);
  return type && cas.select(type, { limit: 1 })[0];
}

export function sourceUri(cas: Cas): string | undefined {
  const uri = sourceInformation(cas)?.get('uri');
  return typeof uri === 'string' ? uri : undefined;
}

import type { Type } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import type { IndexBuildItem, IndexStyle } from '../../descriptors/model.ts';

/** The default pipeline's words are found by their lemmas too. Others' tokens need a specification for that. */
const LEMMA: IndexStyle = { name: 'Term', attributes: [{ name: 'lemma', value: 'lemma' }] };

function stylesOf(type: Type): IndexStyle[] {
  const mappings = type.features
    .filter(({ name, range }) => range.isPrimitive && name !== 'begin' && name !== 'end')
    .map(({ name }) => ({ feature: name, indexName: name }));
  const tag = { name: 'Annotation', mappings };
  if (type.shortName === 'Sentence') return [{ name: 'Breaking' }, tag];
  if (type.shortName !== 'Token') return [tag];
  if (type.name === 'spanlight.text.Token') return [{ name: 'Term' }, LEMMA, tag];
  // As a tag, a token without features could say nothing that a word does not, and it would double the index.
  return mappings.length > 0 ? [{ name: 'Term' }, tag] : [{ name: 'Term' }];
}

/** A rule for uima.tcas.Annotation itself is left out, since it would cover every annotation a second time. */
export function defaultSpecification({ types, annotation }: TypeSystem): IndexBuildItem[] {
  return types
    .filter((type) => type.isAnnotation && type !== annotation)
    .map((type) => ({ name: type.name, styles: stylesOf(type) }));
}

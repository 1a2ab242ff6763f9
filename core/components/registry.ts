import type { ComponentClass, ComponentRegistry } from '../engine/index.ts';

/** A class under its own name, and under the names of the Java classes whose place it takes. */
function entry<Name extends string>(
  name: Name,
  load: () => Promise<Record<NoInfer<Name>, ComponentClass>>,
  ...javaNames: string[]
) {
  const loadClass = async () => (await load())[name];
  return [`spanlight:${name}`, ...javaNames.map((javaName) => `org.apache.uima.${javaName}`)].map(
    (key) => [key, loadClass] as const,
  );
}

const rooms = () => import('./annotators/rooms.ts');
const acronyms = () => import('./annotators/acronyms.ts');
const tableWriters = () => import('./consumers/table-writers.ts');
const casWriters = () => import('./consumers/cas-writers.ts');

/** The built-in components and resources by implementation name. */
export const builtInComponents: ComponentRegistry = Object.fromEntries(
  [
    entry(
      'FileSystemReader',
      () => import('./readers/file-system-reader.ts'),
      'examples.cpe.FileSystemCollectionReader',
    ),
    entry('FolderReader', () => import('./readers/folder-reader.ts')),
    entry('XmiReader', () => import('./readers/xmi-reader.ts'), 'examples.xmi.XmiCollectionReader'),

    entry(
      'TokenAndSentenceAnnotator',
      () => import('./annotators/tokens-and-sentences.ts'),
      'examples.tokenizer.SimpleTokenAndSentenceAnnotator',
    ),
    entry('PatternAnnotator', () => import('./annotators/patterns.ts'), 'examples.cas.RegExAnnotator'),
    entry('PersonTitleAnnotator', () => import('./annotators/person-titles.ts'), 'examples.cas.PersonTitleAnnotator'),
    entry('XmlDetagger', () => import('./annotators/xml-detagger.ts'), 'examples.XmlDetagger'),
    entry('ToyTranslator', () => import('./annotators/toy-translator.ts'), 'examples.SofaExampleAnnotator'),
    entry('FixedRoomAnnotator', rooms, 'tutorial.ex1.RoomNumberAnnotator'),
    entry('RoomAnnotator', rooms, 'tutorial.ex2.RoomNumberAnnotator', 'tutorial.ex5.RoomNumberAnnotator'),
    entry('DateTimeAnnotator', () => import('./annotators/dates-and-times.ts'), 'tutorial.ex3.TutorialDateTime'),
    entry('MeetingAnnotator', () => import('./annotators/meetings.ts'), 'tutorial.ex4.MeetingAnnotator'),
    entry('AcronymAnnotator', acronyms, 'tutorial.ex6.UimaAcronymAnnotator'),
    entry('UimaMeetingAnnotator', acronyms, 'tutorial.ex6.UimaMeetingAnnotator'),
    entry('StringMap', acronyms, 'tutorial.ex6.StringMapResource_impl'),

    entry('Tokenizer', () => import('./language/tokenizer.ts')),
    entry('EnglishTagger', () => import('./language/tagger.ts')),
    entry('EntityAnnotator', () => import('./language/entities.ts')),
    entry('DictionaryAnnotator', () => import('./finders/dictionary.ts')),
    entry('RegexAnnotator', () => import('./finders/regex.ts')),

    entry('Segmenter', () => import('./multipliers/segmenter.ts'), 'examples.casMultiplier.SimpleTextSegmenter'),
    entry('Merger', () => import('./multipliers/merger.ts'), 'examples.casMultiplier.SimpleTextMerger'),
    entry('WhiteboardFlowController', () => import('./flow/whiteboard.ts'), 'examples.flow.WhiteboardFlowController'),
    entry(
      'AdvancedFixedFlowController',
      () => import('./flow/advanced-fixed.ts'),
      'examples.flow.AdvancedFixedFlowController',
    ),

    entry('XmiWriter', casWriters, 'examples.xmi.XmiWriterCasConsumer', 'examples.xmi.XmiEcoreCasConsumer'),
    entry('XcasWriter', casWriters, 'examples.cpe.XCasWriterCasConsumer'),
    entry('InlineXmlWriter', () => import('./consumers/inline-xml-writer.ts'), 'examples.cpe.InlineXmlCasConsumer'),
    entry('AnnotationPrinter', () => import('./consumers/annotation-printer.ts'), 'examples.cpe.AnnotationPrinter'),
    entry('CsvWriter', tableWriters),
    entry('JsonLinesWriter', tableWriters),
    entry('ConllWriter', () => import('./consumers/conll-writer.ts')),
    entry('SemanticSearchCasIndexer', () => import('./indexer.ts')),
  ].flat(),
);

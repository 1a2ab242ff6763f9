import type { Cas, Type } from '../../cas/index.ts';
import type { Annotator, Context, DataResource } from '../../engine/index.ts';
import { formatPlace, type Place, SpanlightError } from '../../errors.ts';
import { Configured } from '../configured.ts';
import { annotationTypes, pairs, parameterError } from '../parameters.ts';
import { forEachRange, outermost } from '../ranges.ts';
import { JavaPattern } from '../regex/java-pattern.ts';

interface Rule {
  pattern: JavaPattern;
  type: Type;
}

interface Settings {
  rules: Rule[];
  containers: Type[];
  annotatesContainer: boolean;
}

function ruleOf(context: Context, source: string, typeName: string, place?: Place): Rule {
  try {
    const pattern = new JavaPattern(source);
    if (!pattern.occursIn('')) return { pattern, type: context.typeSystem.type(typeName) };
    throw new SpanlightError('invalid-pattern', `the pattern "${source}" matches the empty text.`);
  } catch (error) {
    if (!(error instanceof SpanlightError)) throw error;
    throw new SpanlightError(error.code, error.message, { hint: error.hint, place });
  }
}

/** `%Type` starts the patterns of a type, one to a line. A line that starts with `#` or a space is a comment. */
function rulesInFile(context: Context, data: DataResource): Rule[] {
  const lines = data.text().split(/\r\n?|\n/);
  let heading = lines.find((line) => line.startsWith('%'));
  return lines.flatMap((line, index) => {
    if (line.startsWith('%')) heading = line;
    if (!/^[^%#\s]/.test(line)) return [];
    const place = { file: data.file, line: index + 1 };
    if (/(?<!\\)[ \t]$/.test(line))
      context.logger.warn(`${formatPlace(place)}: the white space at the end of this line is part of the pattern.`);
    if (heading) return [ruleOf(context, line, heading.slice(1).trim(), place)];
    const hint = 'Name one on a line above it, such as %example.Name.';
    throw new SpanlightError('invalid-pattern', 'this pattern has no type.', { place, hint });
  });
}

export class PatternAnnotator extends Configured<Settings> implements Annotator {
  protected async configure(context: Context): Promise<Settings> {
    const file = await context.resource('PatternFile');
    const listed = pairs(context, 'Patterns', 'TypeNames').map(([source, type]) => ruleOf(context, source, type));
    const rules = [...listed, ...(file ? rulesInFile(context, file) : [])];
    if (rules.length === 0)
      throw parameterError('Patterns', 'needs a value, unless the resource PatternFile has patterns');
    const containers = outermost(annotationTypes(context, 'ContainingAnnotationTypes'));
    const annotatesContainer =
      containers.length > 0 && context.parameter('AnnotateEntireContainingAnnotation') === true;
    return { rules, containers, annotatesContainer };
  }

  process(cas: Cas): void {
    const { context } = this;
    const { rules, containers, annotatesContainer } = this.settings;
    const wanted = rules
      .filter(({ type }) => context.wants(type.name) || context.wants(type.name, 'x-unspecified'))
      .map(({ type, pattern }) => ({ type, pattern, spans: [] as number[] }));
    forEachRange(cas, containers, (text, offset) => {
      for (const { pattern, spans } of wanted) {
        if (!annotatesContainer)
          for (const { begin, end } of pattern.matches(text)) spans.push(offset + begin, offset + end);
        else if (pattern.occursIn(text)) spans.push(offset, offset + text.length);
      }
    });
    for (const { type, spans } of wanted) cas.annotateAll(type, spans);
  }
}

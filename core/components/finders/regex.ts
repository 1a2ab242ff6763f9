import type { Cas, Feature, FeatureValue, Type } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { Configured } from '../configured.ts';
import { annotationType, parameterError, textList } from '../parameters.ts';
import { JavaPattern } from '../regex/java-pattern.ts';
import type { Match } from '../regex/search.ts';
import { featureValue, fillableFeatures } from './target.ts';

interface Rule {
  pattern: JavaPattern;
  /** Each with the name under which a match has its group. */
  features: [Feature, string][];
}

function ruleOf(source: string, type: Type): Rule {
  const pattern = new JavaPattern(source);
  if (pattern.occursIn(''))
    throw new SpanlightError('invalid-pattern', `the pattern "${source}" matches the empty text.`);
  const fillable = fillableFeatures(type);
  const features = [...pattern.groups].map(([name, key]): [Feature, string] => {
    const feature = fillable.find((each) => each.name === name);
    if (feature) return [feature, key];
    const hint = suggest(
      name,
      fillable.map((each) => each.name),
      'features',
    );
    throw new SpanlightError('unknown-feature', `the group "${name}" has no feature of ${type.name} to fill.`, {
      hint,
    });
  });
  return { pattern, features };
}

/** Annotates the matches of regular expressions. A named group fills the feature of that name. */
export class RegexAnnotator extends Configured<{ type: Type; rules: Rule[] }> implements Annotator {
  protected configure(context: Context) {
    const type = annotationType(context, 'TypeName');
    const flags = context.parameter('IgnoreCase') === true ? '(?iu)' : '';
    const rules = textList(context, 'Patterns').flatMap((source) => (source ? ruleOf(flags + source, type) : []));
    if (rules.length === 0) throw parameterError('Patterns', 'needs a value');
    return { type, rules };
  }

  process(cas: Cas): void {
    const { type, rules } = this.settings;
    for (const rule of rules) {
      for (const match of rule.pattern.matches(cas.documentText)) {
        if (match.end > match.begin) cas.annotate(type, match.begin, match.end, this.#valuesOf(rule, match));
      }
    }
  }

  #valuesOf({ features }: Rule, { groups }: Match): Record<string, FeatureValue> {
    const values: Record<string, FeatureValue> = {};
    for (const [feature, key] of features) {
      const text = groups?.[key];
      if (!text) continue;
      const value = featureValue(feature, text);
      if (value !== undefined) values[feature.name] = value;
      else
        this.context.logger.warn(
          `"${text.slice(0, 80)}" is no ${feature.range.shortName}, so "${feature.name}" is left unset.`,
        );
    }
    return values;
  }
}

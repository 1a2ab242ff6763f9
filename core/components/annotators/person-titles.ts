import type { Cas, Type } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { Configured } from '../configured.ts';
import { annotationTypes, parameterError, textList } from '../parameters.ts';
import { forEachRange } from '../ranges.ts';
import { unwantedWarning } from '../warnings.ts';

const TITLE = 'example.PersonTitle';

interface Settings {
  titles: { title: string; kind: string }[];
  /** Rules out most texts in one pass, which a search for each title would not. */
  anyTitle: RegExp;
  containers: Type[];
  warnUnwanted: (language: string) => void;
}

export class PersonTitleAnnotator extends Configured<Settings> implements Annotator {
  protected configure(context: Context): Settings {
    const titles = ['Civilian', 'Military', 'Government'].flatMap((kind) => {
      const list = textList(context, `${kind}Titles`);
      if (list.includes('')) throw parameterError(`${kind}Titles`, 'holds an empty title');
      return list.map((title) => ({ title, kind }));
    });
    return {
      titles,
      anyTitle: new RegExp(titles.map(({ title }) => title.replace(/\W/g, '\\$&')).join('|')),
      containers: annotationTypes(context, 'ContainingAnnotationType'),
      warnUnwanted: unwantedWarning(context),
    };
  }

  process(cas: Cas): void {
    const { titles, anyTitle, containers, warnUnwanted } = this.settings;
    if (!this.context.wants(TITLE)) {
      warnUnwanted(cas.documentLanguage);
      return;
    }
    const wantsKind = this.context.wants(`${TITLE}:Kind`);
    forEachRange(cas, containers, (text, offset) => {
      if (!anyTitle.test(text)) return;
      for (const { title, kind } of titles) {
        for (let at = text.indexOf(title); at >= 0; at = text.indexOf(title, at + title.length)) {
          cas.annotate(TITLE, offset + at, offset + at + title.length, wantsKind ? { Kind: kind } : undefined);
        }
      }
    });
  }
}

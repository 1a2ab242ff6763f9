import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { Configured } from '../configured.ts';
import { pairs, textList } from '../parameters.ts';
import { JavaPattern } from '../regex/java-pattern.ts';
import { ROOM } from './tutorial-types.ts';

type Buildings = { pattern: JavaPattern; building: string }[];

export class RoomAnnotator extends Configured<Buildings> implements Annotator {
  protected configure(context: Context): Buildings {
    // A faulty pattern is reported before a missing location, as in the tutorial.
    const patterns = textList(context, 'Patterns').map((pattern) => new JavaPattern(pattern));
    return pairs(context, 'Patterns', 'Locations').map(([, building], index) => ({
      pattern: patterns[index],
      building,
    }));
  }

  process(cas: Cas): void {
    for (const { pattern, building } of this.settings) {
      for (const { begin, end } of pattern.matches(cas.documentText)) cas.annotate(ROOM, begin, end, { building });
    }
  }
}

/** The tutorial's first annotator, which has no parameters. */
export class FixedRoomAnnotator extends RoomAnnotator {
  protected override configure(): Buildings {
    return [
      { pattern: new JavaPattern(String.raw`\b[0-4]\d-[0-2]\d\d\b`), building: 'Yorktown' },
      { pattern: new JavaPattern(String.raw`\b[G1-4][NS]-[A-Z]\d\d\b`), building: 'Hawthorne' },
    ];
  }
}

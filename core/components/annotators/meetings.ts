import type { Annotation, Cas, Span } from '../../cas/index.ts';
import type { Annotator, Context } from '../../engine/index.ts';
import { Configured } from '../configured.ts';
import { wholeNumber } from '../parameters.ts';
import { firstIndex } from '../ranges.ts';
import { DATE, MEETING, ROOM, TIME } from './tutorial-types.ts';

const hull = (a: Span, b: Span): Span => ({ begin: Math.min(a.begin, b.begin), end: Math.max(a.end, b.end) });

const firstBeginningAfter = (sorted: Annotation[], offset: number) => firstIndex(sorted, ({ begin }) => begin > offset);

class MeetingFinder {
  private readonly dates: Annotation[];
  private readonly times: Annotation[];
  private readonly windowSize: number;
  private lastEnd = -1;

  constructor(cas: Cas, windowSize: number) {
    this.dates = cas.select(DATE);
    this.times = cas.select(TIME);
    this.windowSize = windowSize;
  }

  /** The first date and two times, in the order of the index, that fit into one window with the room. */
  meetingIn(room: Annotation) {
    if (room.begin <= this.lastEnd) return undefined;
    for (const [date, withDate] of this.fitting(this.dates, room)) {
      for (const [startTime, withStart] of this.fitting(this.times, withDate)) {
        for (const [endTime, span] of this.fitting(this.times, withStart)) {
          if (endTime === startTime) continue;
          this.lastEnd = span.end;
          return { span, features: { room, date, startTime, endTime } };
        }
      }
    }
    return undefined;
  }

  /** The candidates after the last meeting that leave a span shorter than the window, each with that longer span. */
  private *fitting(candidates: Annotation[], span: Span): Generator<[Annotation, Span]> {
    const first = firstBeginningAfter(candidates, Math.max(this.lastEnd, span.end - this.windowSize));
    for (let i = first; i < candidates.length && candidates[i].begin < span.begin + this.windowSize; i++) {
      const longer = hull(span, candidates[i]);
      if (longer.end - longer.begin < this.windowSize) yield [candidates[i], longer];
    }
  }
}

export class MeetingAnnotator extends Configured<{ windowSize: number }> implements Annotator {
  protected configure(context: Context) {
    return { windowSize: wholeNumber(context, 'WindowSize', 0) };
  }

  process(cas: Cas): void {
    if (cas.count(ROOM) === 0) return;
    const finder = new MeetingFinder(cas, this.settings.windowSize);
    for (const room of cas.select(ROOM)) {
      const meeting = finder.meetingIn(room);
      if (meeting) cas.annotate(MEETING, meeting.span.begin, meeting.span.end, meeting.features);
    }
  }
}

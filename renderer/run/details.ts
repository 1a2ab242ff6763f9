import { useEffect, useEffectEvent } from 'react';
import type { RunSummary } from '../../host/contract/runs.ts';
import { useAnswer } from '../shared/host.ts';
import { useScreenActive } from '../shared/navigation.ts';

/** A part of a run that events do not carry. It is asked for again each second of the run, and as its state changes. */
export function useDetail<Name extends 'runs.measures' | 'runs.failures' | 'runs.log'>(channel: Name, run: RunSummary) {
  const answer = useAnswer(channel, { id: run.id });
  const reload = useEffectEvent(answer.reload);
  const moment = useScreenActive() && `${run.state} ${Math.floor(run.progress.elapsedMs / 1000)}`;
  useEffect(() => {
    if (moment) reload();
  }, [moment]);
  return answer;
}

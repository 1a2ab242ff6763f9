import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Trial, TrialReport } from '../../host/contract/try.ts';
import { ViewerModel } from '../documents/viewer/model.ts';
import { call, useAnswer } from '../shared/host.ts';
import { useTarget } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { usePolling } from '../shared/polling.ts';
import { save, saved, useSaved } from '../shared/session.ts';

const TYPING_MS = 120;
const LONGEST_SAVED_TEXT = 100_000;
const NO_CHANGES: Trial['changes'] = {};

/** The state of the Try screen. Whether the engine is running is never saved: code runs only when the user says so. */
export function useTrial() {
  const [model] = useState(() => new ViewerModel());
  const [engine, setEngine] = useSaved<string | undefined>('try.engine', undefined);
  const [allChanges, setAllChanges] = useSaved<Record<string, Trial['changes']>>('try.changes', {});
  const [language, setLanguage] = useSaved('try.language', 'en');
  const [text, setText] = useState(() => saved('try.text', ''));
  const [output, setOutput] = useState(0);
  const [isLive, setLive] = useState(false);
  const [starts, setStarts] = useState(0);
  const [report, setReport] = useState<TrialReport>();
  const changes = allChanges[engine ?? ''] ?? NO_CHANGES;

  const described = useAnswer('try.describe', engine ? { engine } : null);
  usePolling(engine, described.reload);
  const stamp = described.value?.stamp;

  // A thread keeps the modules that it has loaded, so edited code needs a new one. That ends a hanging analysis too.
  const stopped = useRef<Promise<unknown>>(undefined);
  useEffect(() => {
    if (!isLive) return;
    return () => {
      model.abandon();
      stopped.current = call('try.stop').catch(notifyError);
    };
  }, [model, isLive, engine, stamp, starts]);

  const analyze = useEffectEvent((file: string) => {
    async function open() {
      await stopped.current;
      const { document, ...rest } = await call('try.analyze', { engine: file, changes, text, language, output });
      setReport(rest);
      return document;
    }
    model.show({ open, title: described.value?.name ?? 'Text', place: 'try' });
  });
  useEffect(() => {
    if (!isLive || !engine || stamp === undefined) return;
    const timer = setTimeout(() => analyze(engine), TYPING_MS);
    return () => clearTimeout(timer);
  }, [isLive, engine, stamp, starts, changes, text, language, output]);

  function changeText(next: string) {
    setText(next);
    save('try.text', next.length <= LONGEST_SAVED_TEXT ? next : undefined);
  }

  function choose(file: string, { start = false } = {}) {
    if (file !== engine) {
      model.close();
      setReport(undefined);
      setOutput(0);
    }
    setEngine(file);
    setLive(start);
  }

  useTarget('try', (target) => {
    if (target.text !== undefined) changeText(target.text);
    if (!target.engine) return;
    choose(target.engine);
    const own = { ...allChanges[target.engine], '': target.changes ?? [] };
    if (target.changes) setAllChanges({ ...allChanges, [target.engine]: own });
  });

  return {
    ...{ model, engine, described, report, isLive, choose },
    ...{ text, changeText, language, setLanguage, output, setOutput, changes },
    setChanges: (next: Trial['changes']) => engine && setAllChanges({ ...allChanges, [engine]: next }),
    /** Starts the engine, or starts it anew. */
    start() {
      setLive(true);
      setStarts(starts + 1);
    },
    stop: () => setLive(false),
  };
}

export type TrialState = ReturnType<typeof useTrial>;

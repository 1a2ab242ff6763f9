import { useEffect, useEffectEvent } from 'react';
import { useScreenActive } from './navigation.ts';

const INTERVAL_MS = 2000;

/** Looks for outside changes to `subject`: when its screen or the window comes into view, and now and then after. */
export function usePolling(subject: string | undefined, look: () => unknown): void {
  const active = useScreenActive();
  const latest = useEffectEvent(() => document.hidden || look());
  useEffect(() => {
    if (!active || !subject) return;
    const poll = () => latest();
    const timer = setInterval(poll, INTERVAL_MS);
    addEventListener('focus', poll);
    poll();
    return () => {
      clearInterval(timer);
      removeEventListener('focus', poll);
    };
  }, [active, subject]);
}

const MOST_STEPS = 200;

export interface History<State> {
  past: State[];
  present: State;
  future: State[];
  /** Edits in a row with the same subject, such as keystrokes in one field, are undone together. */
  subject?: string;
}

export const startHistory = <State>(present: State): History<State> => ({ past: [], present, future: [] });

export function record<State>(history: History<State>, present: State, subject?: string): History<State> {
  const continues = subject !== undefined && subject === history.subject;
  const past = continues ? history.past : [...history.past, history.present].slice(-MOST_STEPS);
  return { past, present, future: [], subject };
}

export function undo<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  return past.length
    ? { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] }
    : history;
}

export function redo<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  return future.length ? { past: [...past, present], present: future[0], future: future.slice(1) } : history;
}

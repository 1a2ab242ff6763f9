import { create } from 'zustand';
import type { Problem } from '../../host/contract/index.ts';
import { problemOf } from './host.ts';

export const useNotice = create<{ notice?: string | Problem }>(() => ({}));

/** A passing word at the foot of the window. A problem stays until it is dismissed. */
export function notify(notice: string | Problem): void {
  useNotice.setState({ notice });
}

/** For failures that have no place of their own on the screen: `call(…).catch(notifyError)`. */
export function notifyError(error: unknown): void {
  notify(problemOf(error));
}

export interface Question<Option extends string = string> {
  title: string;
  text: string;
  /** The buttons beside Cancel. The last is the default. */
  options: Option[];
  /** Adds a field for a password, and is told what is typed there. */
  onPassword?(typed: string): void;
}

export const useQuestion = create<{ open?: Question & { answer(option?: string): void } }>(() => ({}));

/** Asks in a dialog. Cancel and Escape give `undefined`. */
export function ask<const Option extends string>(question: Question<Option>): Promise<Option | undefined> {
  useQuestion.getState().open?.answer();
  return new Promise((resolve) => {
    const answer = (chosen?: string) => {
      useQuestion.setState({ open: undefined });
      resolve(question.options.find((option) => option === chosen));
    };
    useQuestion.setState({ open: { ...question, answer } });
  });
}

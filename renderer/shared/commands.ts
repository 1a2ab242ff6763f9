import { useEffect, useEffectEvent } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { useScreenActive } from './navigation.ts';
import { notify, notifyError } from './notices.ts';

export interface Command {
  /** The native menu knows `new` (Mod+Alt+N), `save`, `save-as`, `undo`, `redo` and `run` (Mod+Enter). */
  id: string;
  title: string;
  /** Such as `Mod+Shift+S`, `Alt+ArrowUp` or `F8`. Mod is ⌘ on a Mac and Ctrl elsewhere. */
  keys?: string;
  enabled?: boolean;
}

type Registered = Command & { run(): void };

/** The commands of the window and of the screen in view. */
export const useCommands = create<Registered[]>(() => []);

export const IS_MAC = navigator.userAgent.includes('Mac');
const KEY_NAMES: Record<string, string> = {
  ...{ ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' },
  ...(IS_MAC ? { Mod: '⌘', Alt: '⌥', Shift: '⇧', Enter: '↩' } : { Mod: 'Ctrl' }),
};

export function describeKeys(keys: string): string {
  return keys
    .split('+')
    .map((key) => KEY_NAMES[key] ?? key)
    .join(IS_MAC ? '' : '+');
}

/** Offers a command by its keys, in the command palette and to the native menu, while its screen is in view. */
export function useCommand({ id, title, keys, enabled = true }: Command, action: () => unknown): void {
  const active = useScreenActive();
  const latest = useEffectEvent(async () => action());
  useEffect(() => {
    if (!active) return;
    const command = { id, title, keys, enabled, run: () => enabled && latest().catch(notifyError) };
    useCommands.setState((all) => [...all, command], true);
    return () => useCommands.setState((all) => all.filter((other) => other !== command), true);
  }, [active, id, title, keys, enabled]);
}

/** A field that hands over its text when it is left must do so before a command reads that text. */
function settleTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement) || !field.dataset.unsettled) return;
  flushSync(() => field.blur());
  field.focus();
}

export function runCommand(id: string): void {
  const command = useCommands.getState().findLast((each) => each.id === id);
  settleTyping();
  command?.run();
}

/** The native menu stays within reach over a dialog, and offers the same on every screen. */
export function runFromMenu(id: string): void {
  const isCovered = document.querySelector('.MuiModal-root') !== null;
  if (!isCovered && useCommands.getState().some((command) => command.id === id)) runCommand(id);
  else if (id === 'undo' || id === 'redo') document.execCommand(id);
  else if (!isCovered) notify('That command does not apply to this screen.');
}

function isPressed(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split('+');
  const key = parts.at(-1) ?? '';
  // With Alt on a Mac, and on many layouts, a key's character is not the one printed on it.
  const byPosition = !/^[a-z]$/i.test(event.key) && [`Key${key}`, `Digit${key}`].includes(event.code);
  return (
    (event.key.toLowerCase() === key.toLowerCase() || byPosition) &&
    parts.includes('Mod') === (IS_MAC ? event.metaKey : event.ctrlKey) &&
    parts.includes('Alt') === event.altKey &&
    parts.includes('Shift') === event.shiftKey
  );
}

export function onKeyDown(event: KeyboardEvent): void {
  const within = (selector: string) => event.target instanceof Element && event.target.closest(selector);
  // A button claims Enter whatever else is held, and on Windows AltGr looks like Ctrl+Alt.
  const isTaken = event.defaultPrevented && !(event.key === 'Enter' && within('[role=button]'));
  if (isTaken || !event.key || (!IS_MAC && event.getModifierState('AltGraph')) || within('.MuiModal-root')) return;
  const command = useCommands.getState().findLast(({ keys }) => keys && isPressed(keys, event));
  const isTyping =
    within('input, textarea, [contenteditable], .monaco-editor') && !/Mod|Alt|F\d/.test(`${command?.keys}`);
  if (!command || isTyping) return;
  event.preventDefault();
  settleTyping();
  command.run();
}

/** Makes the window ask before it closes while there is unsaved work. */
export function useUnsavedWarning(unsaved: boolean): void {
  useEffect(() => {
    if (!unsaved) return;
    const warn = (event: BeforeUnloadEvent) => {
      event.preventDefault();
      // Electron's manual asks for this as well.
      event.returnValue = true;
    };
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [unsaved]);
}

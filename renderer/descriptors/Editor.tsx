import { Box, type Theme, useTheme } from '@mui/material';
import { editor, KeyCode, KeyMod, Uri } from 'monaco-editor/editor';
import { useEffect, useRef, useState } from 'react';
import type { Checked } from '../../host/contract/descriptors.ts';
import { runCommand, useCommand } from '../shared/commands.ts';
import { baseName } from '../shared/format.ts';
import { useScreenActive } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { goToDefinition, markProblems } from './language.ts';
import { applyTheme, OPTIONS, rangeIn } from './monaco.ts';
import { useCursor } from './StatusBar.tsx';
import { type Tab, type Target, updateTab, useTabs } from './tabs.ts';

type View = editor.IStandaloneCodeEditor;

interface Buffer {
  model: editor.ITextModel;
  /** The model's text, so that it need not be put together for each comparison. */
  text: string;
  viewState: editor.ICodeEditorViewState | null;
}

function createBuffer({ file, text }: Tab): Buffer {
  const model = editor.createModel(
    text,
    'xml',
    Uri.from({ scheme: 'tab', path: `/${crypto.randomUUID()}/${baseName(file)}` }),
  );
  model.setEOL(editor.EndOfLineSequence.LF);
  const buffer = { model, text, viewState: null };
  model.onDidChangeContent(() => {
    buffer.text = model.getValue();
    updateTab(file, { text: buffer.text });
  });
  return buffer;
}

/** As one step that can be undone. */
function replaceText(view: View, { model }: Buffer, text: string): void {
  const viewState = view.saveViewState();
  model.pushStackElement();
  model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
  model.pushStackElement();
  view.restoreViewState(viewState);
}

/** Keeps a model for each tab, and the current tab's in the editor. Gives the function that ends this. */
function followTabs(view: View): () => void {
  const buffers = new Map<string, Buffer>();
  let shown: Buffer | undefined;
  function follow() {
    const { tabs, current } = useTabs.getState();
    const tab = tabs.find(({ file }) => file === current);
    const buffer = tab && (buffers.get(tab.file) ?? createBuffer(tab));
    if (tab && buffer) buffers.set(tab.file, buffer);
    if (buffer !== shown) {
      if (shown) shown.viewState = view.saveViewState();
      shown = buffer;
      view.setModel(buffer?.model ?? null);
      view.restoreViewState(buffer?.viewState ?? null);
      tellCursor(view);
    }
    if (tab && buffer && buffer.text !== tab.text) replaceText(view, buffer, tab.text);
    for (const [file, { model }] of buffers) {
      if (!tabs.some((each) => each.file === file) && buffers.delete(file)) model.dispose();
    }
  }
  follow();
  const stop = useTabs.subscribe(follow);
  return () => {
    stop();
    for (const { model } of buffers.values()) model.dispose();
  };
}

function tellCursor(view: View): void {
  const { lineNumber = 1, column = 1 } = view.getPosition() ?? {};
  useCursor.setState({ line: lineNumber, column });
}

function createView(element: HTMLElement): View {
  const view = editor.create(element, OPTIONS);
  const follow = () => goToDefinition(view).catch(notifyError);
  view.addAction({
    id: 'go-to',
    label: 'Go to Import or Declaration',
    keybindings: [KeyCode.F12],
    contextMenuGroupId: 'navigation',
    run: follow,
  });
  // Monaco would take these keys for the start of a chord.
  view.addCommand(KeyMod.CtrlCmd | KeyCode.KeyK, () => runCommand('commands'));
  view.onMouseUp(({ event, target }) => {
    const isOnText = target.type === editor.MouseTargetType.CONTENT_TEXT && view.getSelection()?.isEmpty();
    if (event.leftButton && (event.ctrlKey || event.metaKey) && isOnText) follow();
  });
  view.onDidChangeCursorPosition(() => tellCursor(view));
  return view;
}

function reveal(view: View, target: Target): void {
  const position =
    'offset' in target
      ? view.getModel()?.getPositionAt(target.offset)
      : target.line && { lineNumber: target.line, column: target.column ?? 1 };
  if (position) {
    view.layout();
    view.setPosition(position);
    view.revealPositionInCenterIfOutsideViewport(position, editor.ScrollType.Immediate);
  }
  view.focus();
}

const FRAME = ({ typography, shadows }: Theme) => ({
  ...{ flex: 1, minHeight: 0, position: 'relative' },
  '& .import': { textDecoration: 'underline dotted', textUnderlineOffset: 4 },
  '& .monaco-editor': { outline: 0, position: 'absolute' },
  '& :is(.monaco-hover, .suggest-details)': { fontFamily: typography.fontFamily },
  '& .monaco-editor :is(.monaco-resizable-hover, .suggest-widget)': { borderRadius: 1, boxShadow: shadows[3] },
  '& .monaco-editor .monaco-hover': { borderRadius: 1, '& p': { my: 0.5 } },
});

/** `checked` is given only while it is about the very text of the current tab. */
export default function Editor({ checked }: { checked?: Checked }) {
  const element = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<View>();
  const imports = useRef<editor.IEditorDecorationsCollection>(null);
  const theme = useTheme();
  const active = useScreenActive();
  const target = useTabs((state) => state.target);

  useEffect(() => applyTheme(theme), [theme]);
  useEffect(() => {
    if (!element.current) return;
    const created = createView(element.current);
    const stop = followTabs(created);
    imports.current = created.createDecorationsCollection();
    setView(created);
    return () => {
      created.dispose();
      stop();
    };
  }, []);
  useEffect(() => {
    if (!view || !target || !active) return;
    useTabs.setState({ target: undefined });
    reveal(view, target);
  }, [view, target, active]);
  useEffect(() => {
    const model = view?.getModel();
    if (!model || !checked) return;
    markProblems(model, checked);
    const options = { inlineClassName: 'import' };
    imports.current?.set(checked.imports.map((range) => ({ range: rangeIn(model, range), options })));
  }, [view, checked]);

  function act(action: string) {
    view?.focus();
    return view?.getAction(action)?.run();
  }
  useCommand({ id: 'undo', title: 'Undo' }, () => view?.getModel()?.undo());
  useCommand({ id: 'redo', title: 'Redo' }, () => view?.getModel()?.redo());
  useCommand({ id: 'descriptors-go-to', title: 'Go to the import or declaration', keys: 'F12' }, () => act('go-to'));
  useCommand({ id: 'descriptors-problem', title: 'Go to the next problem', keys: 'F8' }, () =>
    act('editor.action.marker.next'),
  );
  useCommand({ id: 'descriptors-find', title: 'Find in the descriptor', keys: 'Mod+F' }, () => act('actions.find'));
  useCommand({ id: 'descriptors-hover', title: 'Explain what is at the cursor', keys: 'F1' }, () =>
    act('editor.action.showHover'),
  );

  // The context menu stands outside the editor's own element, and has the theme's colours only under this class.
  return <Box ref={element} className="monaco-component" sx={FRAME} />;
}

// Only the editor's core, the features in use and XML are bundled.
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
// The entry point `features/suggest` brings inline suggestions only, and not the list.
import 'monaco-editor/editor/contrib/suggest/browser/suggestController.js';
import 'monaco-editor/languages/definitions/xml/register';
import { alpha, rgbToHex, type Theme } from '@mui/material';
import { editor, Range } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker.js?worker';
import type { Range as Offsets } from '../../host/contract/descriptors.ts';
import { MONO } from '../theme/text.ts';
import { TAB_HELP } from './StatusBar.tsx';

Object.assign(globalThis, { MonacoEnvironment: { getWorker: () => new EditorWorker() } });

// Until the font has loaded, Monaco measures another.
document.fonts.load(`13px ${MONO}`).then(editor.remeasureFonts, () => undefined);

export const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: `Descriptor text. ${TAB_HELP}.`,
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: MONO,
  fontSize: 12.5,
  lineHeight: 20,
  padding: { top: 8, bottom: 8 },
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  wordWrap: 'on',
  wrappingIndent: 'indent',
  tabSize: 2,
  matchBrackets: 'never',
  bracketPairColorization: { enabled: false },
  // A proposed element brings its own `>`.
  autoClosingBrackets: 'never',
  wordBasedSuggestions: 'off',
  suggest: { insertMode: 'replace', snippetsPreventQuickSuggestions: false },
  suggestLineHeight: 24,
};

export function rangeIn(model: editor.ITextModel, { begin, end }: Offsets): Range {
  return Range.fromPositions(model.getPositionAt(begin), model.getPositionAt(end));
}

export function applyTheme({ palette }: Theme): void {
  const { text, primary, background, divider } = palette;
  const faint = (color: string, opacity: number) => rgbToHex(alpha(color, opacity));
  const tokens = {
    tag: primary.main,
    delimiter: text.secondary,
    comment: text.secondary,
    metatag: text.secondary,
    'attribute.name': palette.warning.main,
    'attribute.value': palette.success.main,
    'string.escape': palette.info.main,
  };
  editor.defineTheme('spanlight', {
    base: palette.mode === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    // The base theme has rules for some tokens in general and for others in XML.
    rules: Object.entries(tokens).flatMap(([token, foreground]) =>
      [token, `${token}.xml`].map((scope) => ({ token: scope, foreground })),
    ),
    colors: {
      focusBorder: primary.main,
      'editor.background': background.paper,
      'editor.foreground': text.primary,
      'editor.lineHighlightBackground': faint(text.primary, 0.04),
      'editor.lineHighlightBorder': '#00000000',
      'editor.selectionBackground': faint(primary.main, 0.22),
      'editor.inactiveSelectionBackground': faint(primary.main, 0.12),
      'editorLineNumber.foreground': text.secondary,
      'editorLineNumber.activeForeground': text.primary,
      'editorIndentGuide.background1': faint(text.primary, 0.08),
      'editorIndentGuide.activeBackground1': faint(text.primary, 0.2),
      'editorError.foreground': palette.error.main,
      'editorWarning.foreground': palette.warning.main,
      'editorWidget.background': background.paper,
      'editorWidget.foreground': text.primary,
      'editorHoverWidget.foreground': text.primary,
      'scrollbarSlider.background': faint(text.primary, 0.12),
      'scrollbarSlider.hoverBackground': faint(text.primary, 0.22),
      'editorWidget.border': divider,
      'widget.border': divider,
      'input.background': background.default,
      'menu.background': background.paper,
      'menu.foreground': text.primary,
      'menu.border': divider,
      'menu.separatorBackground': divider,
      'editorHoverWidget.border': divider,
      'editorSuggestWidget.selectedBackground': faint(primary.main, 0.14),
      'editorSuggestWidget.selectedForeground': text.primary,
      'editorSuggestWidget.selectedIconForeground': text.primary,
      'editorSuggestWidget.highlightForeground': primary.main,
      'editorSuggestWidget.focusHighlightForeground': primary.main,
    },
  });
  editor.setTheme('spanlight');
}

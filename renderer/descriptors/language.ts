// Connects Monaco to the host, which knows what a descriptor may hold.
import { editor, languages, MarkerSeverity, type Position } from 'monaco-editor/editor';
import type { Checked, Proposal } from '../../host/contract/descriptors.ts';
import { hintForWindow } from '../shared/data-path.ts';
import { baseName, capitalize } from '../shared/format.ts';
import { call } from '../shared/host.ts';
import { notify } from '../shared/notices.ts';
import { helpAsMarkdown } from './markdown.ts';
import { rangeIn } from './monaco.ts';
import { draftOf, show, useTabs } from './tabs.ts';

const { CompletionItemKind: Kind } = languages;

const ICONS: Record<Proposal['kind'], languages.CompletionItemKind> = {
  element: Kind.Field,
  attribute: Kind.Property,
  value: Kind.EnumMember,
  type: Kind.Class,
  feature: Kind.Variable,
  parameter: Kind.Variable,
  file: Kind.File,
  folder: Kind.Folder,
};

function cursorAt(model: editor.ITextModel, position: Position) {
  const file = useTabs.getState().current ?? '';
  return { ...draftOf({ file, text: model.getValue() }), offset: model.getOffsetAt(position) };
}

languages.registerCompletionItemProvider('xml', {
  triggerCharacters: ['<', '/', '"', ':', '.'],
  async provideCompletionItems(model, position) {
    const cursor = cursorAt(model, position);
    const { proposals = [], begin = 0, end = 0 } = (await call('descriptors.complete', cursor).catch(() => null)) ?? {};
    // The text may have been typed on since, so the range is reckoned from the position that was asked about.
    const around = (offset: number) => position.column + offset - cursor.offset;
    const line = position.lineNumber;
    const range = { startLineNumber: line, startColumn: around(begin), endLineNumber: line, endColumn: around(end) };
    return {
      suggestions: proposals.map(({ kind, label, detail, description, snippet, continues }, at) => ({
        label: { label, description: detail },
        kind: ICONS[kind],
        documentation: description,
        insertText: snippet,
        insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
        sortText: String(at).padStart(6, '0'),
        range,
        command: continues ? { id: 'editor.action.triggerSuggest', title: '' } : undefined,
      })),
    };
  },
});

languages.registerHoverProvider('xml', {
  async provideHover(model, position) {
    const help = await call('descriptors.hover', cursorAt(model, position)).catch(() => null);
    if (!help || model.isDisposed()) return null;
    return { range: rangeIn(model, help), contents: [{ value: helpAsMarkdown(help) }] };
  },
});

export async function goToDefinition(view: editor.ICodeEditor): Promise<void> {
  const [model, position] = [view.getModel(), view.getPosition()];
  const location = model && position && (await call('descriptors.definition', cursorAt(model, position)));
  if (location) await show(location);
  else notify('Put the cursor on an import, or on the name of a declared type, parameter or delegate.');
}

export function markProblems(model: editor.ITextModel, { file, problems }: Checked): void {
  const markers = problems.flatMap(({ severity, message, hint, place, range }) => {
    const said = place?.file && place.file !== file ? `In ${baseName(place.file)}: ${message}` : capitalize(message);
    const level = severity === 'error' ? MarkerSeverity.Error : MarkerSeverity.Warning;
    return range
      ? { ...rangeIn(model, range), severity: level, message: hint ? `${said}\n${hintForWindow(hint)}` : said }
      : [];
  });
  editor.setModelMarkers(model, 'spanlight', markers);
}

import { FolderOpen } from 'lucide-react';
import { useRef, useState } from 'react';
import { CommandButton } from '../shared/CommandButton.tsx';
import { choosePath } from '../shared/choose.ts';
import { formatMoment, plural } from '../shared/format.ts';
import { Screen } from '../shared/layout.tsx';
import { useTarget } from '../shared/navigation.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { Split } from '../shared/Split.tsx';
import { useSaved } from '../shared/session.ts';
import type { QueryBoxHandle } from './QueryBox.tsx';
import { Searcher } from './Searcher.tsx';
import { SourceFields } from './SourceFields.tsx';
import { useIndex } from './state.ts';
import { TagList } from './TagList.tsx';
import { Tags } from './tags.ts';
import { Welcome } from './Welcome.tsx';

export default function SearchScreen() {
  const [index, setIndex] = useSaved('search.index', '');
  const [query, setQuery] = useSaved('search.query', '');
  const [draft, setDraft] = useState(query);
  const { value, problem } = useIndex(index);
  const box = useRef<QueryBoxHandle>(null);
  const info = value?.info;

  function run(text: string) {
    setDraft(text);
    setQuery(text.trim() && text);
  }

  /** Emptying the box ends the search. */
  const edit = (text: string) => (text ? setDraft(text) : run(''));

  function open(folder: string) {
    if (folder !== index) run('');
    setIndex(folder);
  }

  async function browse() {
    const folder = await choosePath({ kind: 'folder', title: 'Open an index', start: index });
    if (folder) open(folder);
  }

  useTarget('search', (target) => {
    open(target.index);
    if (target.query !== undefined) run(target.query);
  });

  const actions = <CommandButton id="search-open" title="Open an index…" icon={FolderOpen} action={browse} />;
  const sidebar = (
    <>
      <TagList onRun={run} onStart={(start, cursor) => box.current?.edit(start, cursor)} />
      <SourceFields index={index} recorded={info} onOpen={open} />
    </>
  );
  const subject = info && `${plural(info.documents, 'document')}, indexed ${formatMoment(Date.parse(info.committed))}`;
  return (
    <Tags value={value?.tags ?? []}>
      <Screen title="Search" subject={subject} actions={actions}>
        <Split id="search.sidebarWidth" side="left" label="Resize the tags" initial={250} least={200} pane={sidebar}>
          {info && <Searcher key={info.directory} {...{ info, draft, query, box }} onDraft={edit} onRun={run} />}
          {problem && <ProblemView problem={problem} sx={{ m: 2.5 }} />}
          {!index && <Welcome onOpen={open} />}
        </Split>
      </Screen>
    </Tags>
  );
}

import { Button, DialogActions, Typography } from '@mui/material';
import { FolderOpen } from 'lucide-react';
import { ComponentPreview, ComponentRow } from '../pipeline/ComponentPreview.tsx';
import { choosePath } from '../shared/choose.ts';
import { useAnswer } from '../shared/host.ts';
import { notifyError } from '../shared/notices.ts';
import { ProblemText } from '../shared/ProblemView.tsx';
import { SearchDialog } from '../shared/SearchDialog.tsx';

interface Props {
  /** A built-in engine starts at once. Any other waits until the user starts it. */
  onChoose(file: string, options: { start: boolean }): void;
  onClose(): void;
}

export function EnginePicker({ onChoose, onClose }: Props) {
  const { value = [], loading, problem } = useAnswer('pipeline.catalogue', undefined);
  const engines = value.filter(({ kind }) => kind === 'analysisEngine');

  function find(query: string) {
    const words = query.toLowerCase().split(/\s+/);
    const hasAll = (text: string) => words.every((word) => text.toLowerCase().includes(word));
    const byName = engines.filter(({ name }) => hasAll(name));
    return [
      ...new Set([
        ...byName,
        ...engines.filter(({ name, description, outputs }) => hasAll(`${name} ${description} ${outputs}`)),
      ]),
    ];
  }

  async function browse() {
    onClose();
    const file = await choosePath({ kind: 'file', title: 'Choose an engine’s descriptor', extensions: ['xml'] });
    if (file) onChoose(file, { start: false });
  }

  const footer = (
    <DialogActions sx={{ px: 2, py: 1 }}>
      <Typography variant="caption" color="textSecondary" sx={{ flex: 1 }}>
        Any other engine is chosen by its descriptor.
      </Typography>
      <Button variant="outlined" startIcon={<FolderOpen />} onClick={() => browse().catch(notifyError)}>
        Browse…
      </Button>
    </DialogActions>
  );
  return (
    <SearchDialog
      title="Choose an engine"
      placeholder="Find an engine"
      rowHeight={32}
      preview={(engine) => <ComponentPreview component={engine} />}
      empty={
        problem ? <ProblemText problem={problem} /> : loading ? 'Reading the catalogue…' : 'No built-in engine matches.'
      }
      onPick={({ file }) => {
        onChoose(file, { start: true });
        onClose();
      }}
      {...{ find, footer, onClose }}
    >
      {(engine) => <ComponentRow component={engine} />}
    </SearchDialog>
  );
}

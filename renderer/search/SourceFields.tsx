import { Box, Button, Typography } from '@mui/material';
import { type ComponentProps, useEffect, useRef, useState } from 'react';
import type { Sources } from '../../host/contract/search.ts';
import { useAnswer } from '../shared/host.ts';
import { Pane } from '../shared/layout.tsx';
import { PathField } from '../shared/PathField.tsx';
import { usePolling } from '../shared/polling.ts';
import { useSaved } from '../shared/session.ts';
import { sourcesKey } from './state.ts';

const SOURCES = [
  { key: 'casDirectory', label: 'XMI/XCAS folder', kind: 'folder' },
  { key: 'originalsDirectory', label: 'Originals folder', kind: 'folder' },
  { key: 'typeSystemFile', label: 'Type system', kind: 'file' },
] as const;

/** A path that shows its end, which tells it from its neighbours, and says when nothing is there. */
function SourceField({ check, ...field }: ComponentProps<typeof PathField> & { check?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  const path = check ? field.value : undefined;
  const { value, reload } = useAnswer('files.locate', path ? { path } : null);
  usePolling(path, reload);
  const isMissing = value !== undefined && value.found !== field.kind;
  const [isCut, setCut] = useState(false);
  function showEnd() {
    if (!input.current || input.current.matches(':focus')) return;
    input.current.scrollLeft = input.current.scrollWidth;
    setCut(input.current.scrollLeft > 0);
  }
  useEffect(showEnd);
  const fade = isCut && { '& input:not(:focus)': { maskImage: 'linear-gradient(90deg, transparent 8px, #000 36px)' } };
  return (
    <PathField
      {...field}
      inputRef={input}
      error={isMissing}
      helperText={isMissing && `There is no such ${field.kind}.`}
      sx={{ '& input': { fontSize: 12 }, ...fade }}
    />
  );
}

interface Props {
  index: string;
  /** What the index records. Absent while none is open. */
  recorded?: Sources;
  onOpen(index: string): void;
}

export function SourceFields({ index, recorded, onOpen }: Props) {
  const [chosen, setChosen] = useSaved<Sources>(sourcesKey(index), {});
  const reset = (
    <Button title="Go back to what the index records" onClick={() => setChosen({})}>
      Reset
    </Button>
  );
  return (
    <Box sx={{ flex: 'none', maxHeight: '60%', borderTop: 1, borderColor: 'divider' }}>
      <Pane
        title="Sources"
        actions={Object.values(chosen).some(Boolean) && reset}
        sx={{ display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap: 1.25, p: 2, pt: 1.5 }}
      >
        <SourceField label="Index folder" kind="folder" placeholder="None open" value={index} onChange={onOpen} />
        {!recorded && (
          <Typography variant="body2" color="textSecondary">
            The XMI/XCAS folder, the originals and the type system are filled in from the index.
          </Typography>
        )}
        {recorded &&
          SOURCES.map(({ key, ...field }) => (
            <SourceField
              key={key}
              {...field}
              check
              placeholder="Not recorded in the index"
              value={chosen[key] ?? recorded[key] ?? ''}
              onChange={(path) => setChosen({ ...chosen, [key]: path && path !== recorded[key] ? path : undefined })}
            />
          ))}
      </Pane>
    </Box>
  );
}

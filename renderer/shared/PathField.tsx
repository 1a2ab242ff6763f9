import { TextField, type TextFieldProps } from '@mui/material';
import { FileSearch, FolderOpen } from 'lucide-react';
import { useState } from 'react';
import type { Choice } from '../../host/contract/desktop.ts';
import { choosePath } from './choose.ts';
import { displayPath, expandHome } from './format.ts';
import { IconAction } from './IconAction.tsx';
import { notifyError } from './notices.ts';

interface Props extends Pick<Choice, 'kind' | 'extensions'>, Omit<TextFieldProps, 'onChange' | 'value' | 'label'> {
  label: string;
  /** Leaves the label to screen readers, where the caller shows its own. */
  hideLabel?: boolean;
  value: string;
  /** Called with a chosen path, or with a typed one on Enter or on leaving the field. */
  onChange(path: string): void;
}

export function PathField({ label, hideLabel, value, onChange, kind, extensions, ...field }: Props) {
  const [typed, setTyped] = useState<string>();

  function commit() {
    // Windows' "Copy as path" adds quotes.
    const path = typed?.trim().replace(/^"(.*)"$/, '$1');
    setTyped(undefined);
    if (path !== undefined && expandHome(path) !== value) onChange(expandHome(path));
  }

  async function browse() {
    const path = await choosePath({ kind, extensions, title: `Choose ${label}`, start: value });
    if (path) onChange(path);
  }

  const icon = kind === 'folder' ? FolderOpen : FileSearch;
  const button = (
    <IconAction
      icon={icon}
      label={`Browse for ${label}`}
      sx={{ p: 0.625 }}
      onClick={() => browse().catch(notifyError)}
    />
  );
  return (
    <TextField
      fullWidth
      {...field}
      label={hideLabel ? undefined : label}
      value={typed ?? displayPath(value)}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => event.key === 'Enter' && commit()}
      slotProps={{
        input: { endAdornment: button },
        htmlInput: {
          spellCheck: false,
          title: value,
          'data-unsettled': typed === undefined ? undefined : true,
          'aria-label': hideLabel ? label : undefined,
        },
      }}
    />
  );
}

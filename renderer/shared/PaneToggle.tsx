import { Button } from '@mui/material';
import type { LucideIcon } from 'lucide-react';

interface Props {
  icon: LucideIcon;
  label: string;
  shown: boolean;
  onChange(shown: boolean): void;
}

/** Shows and hides a side pane. */
export function PaneToggle({ icon: Icon, label, shown, onChange }: Props) {
  return (
    <Button
      color={shown ? 'primary' : 'inherit'}
      aria-pressed={shown}
      startIcon={<Icon size={14} />}
      sx={{ bgcolor: shown ? 'action.selected' : undefined }}
      onClick={() => onChange(!shown)}
    >
      {label}
    </Button>
  );
}

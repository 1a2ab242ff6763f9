import { Box, Button, Stack, Typography } from '@mui/material';
import { FileCode, FolderOpen } from 'lucide-react';
import type { Template } from '../../host/contract/descriptors.ts';
import { EmptyState } from '../shared/layout.tsx';
import { notifyError } from '../shared/notices.ts';
import { SearchDialog } from '../shared/SearchDialog.tsx';
import { StarterCard } from '../shared/StarterCard.tsx';
import { createFrom } from './saving.ts';

const FEATURED = 6;

const create = (template: Template) => createFrom(template).catch(notifyError);

function Caption({ title, description }: Template) {
  return (
    <Box sx={{ minWidth: 0 }}>
      <Typography noWrap sx={{ fontWeight: 500 }}>
        {title}
      </Typography>
      <Typography noWrap variant="caption" component="p" color="textSecondary">
        {description}
      </Typography>
    </Box>
  );
}

export function TemplateDialog({ templates, onClose }: { templates: Template[]; onClose(): void }) {
  const find = (query: string) =>
    templates.filter(({ title, description }) => `${title} ${description}`.toLowerCase().includes(query.toLowerCase()));
  return (
    <SearchDialog
      title="New descriptor"
      placeholder="Find a template"
      empty="No template has such a name."
      find={find}
      rowHeight={46}
      onClose={onClose}
      onPick={(template) => {
        onClose();
        create(template);
      }}
    >
      {(template) => <Caption {...template} />}
    </SearchDialog>
  );
}

interface WelcomeProps {
  templates: Template[];
  onOpen(): void;
  onNew(): void;
}

export function Welcome({ templates, onOpen, onNew }: WelcomeProps) {
  const open = (
    <Button variant="contained" startIcon={<FolderOpen />} onClick={onOpen}>
      Open a descriptor…
    </Button>
  );
  return (
    <Box sx={{ flex: 1, display: 'flex', overflow: 'auto' }}>
      <Box sx={{ m: 'auto', p: 3, pb: 10, width: '100%', maxWidth: 900 }}>
        <Box sx={{ mb: 3 }}>
          <EmptyState icon={FileCode} title="Edit any descriptor" actions={open}>
            Engines, type systems, pipelines and more, checked as you type, with completion of elements, types and
            parameters.
          </EmptyState>
        </Box>
        <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between', mb: 0.75 }}>
          <Typography variant="overline" component="h2" color="textSecondary">
            Start from a template
          </Typography>
          <Button sx={{ mr: -1.25 }} onClick={onNew}>
            All templates…
          </Button>
        </Stack>
        <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(3, minmax(0, 1fr))', gap: 1, minHeight: 124 }}>
          {templates.slice(0, FEATURED).map((template) => (
            <StarterCard
              key={template.id}
              title={template.title}
              text={template.description}
              onClick={() => create(template)}
            />
          ))}
        </Box>
      </Box>
    </Box>
  );
}

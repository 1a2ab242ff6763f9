import { Box, ButtonBase, Stack, Typography } from '@mui/material';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import type { TagInfo } from '../../host/contract/search.ts';
import { FilterField } from '../shared/FilterField.tsx';
import { formatCount, plural } from '../shared/format.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { Pane } from '../shared/layout.tsx';
import { TypeChip } from '../shared/TypeChip.tsx';
import { ellipsis } from '../theme/text.ts';
import { QUERY_FONT } from './QueryText.tsx';
import { useTags } from './tags.ts';

/** With more tags than this, the list gets a filter. */
const FEW = 14;

const ROW = {
  ...{ flex: 1, width: '100%', minWidth: 0, height: 28, px: 0.75, gap: 1, borderRadius: 1, font: 'inherit' },
  ...{ justifyContent: 'space-between', '&:hover': { bgcolor: 'action.hover' } },
};

interface Props {
  onRun(query: string): void;
  /** Starts a query that is to be typed on at `cursor`. */
  onStart(query: string, cursor: number): void;
}

function Count({ count }: { count: number }) {
  return (
    <Typography variant="caption" color="textSecondary" sx={{ fontVariantNumeric: 'tabular-nums' }}>
      {' '}
      {formatCount(count)}
    </Typography>
  );
}

function TagRow({ tag: { name, count, documents, attributes }, onRun, onStart }: Props & { tag: TagInfo }) {
  const [open, setOpen] = useState(false);
  function start(attribute: string) {
    const head = `<${name} ${attribute}="`;
    onStart(`${head}"/>`, head.length);
  }
  return (
    <li>
      <Stack direction="row" sx={{ alignItems: 'center' }}>
        <IconAction
          icon={open ? ChevronDown : ChevronRight}
          label={`Attributes of ${name}`}
          aria-expanded={open}
          sx={{ p: 0.5, visibility: attributes.length > 0 ? undefined : 'hidden' }}
          onClick={() => setOpen(!open)}
        />
        <ButtonBase sx={ROW} title={`In ${plural(documents, 'document')}`} onClick={() => onRun(`<${name}/>`)}>
          <TypeChip type={name} />
          <Count count={count} />
        </ButtonBase>
      </Stack>
      {open && (
        <Box sx={{ pl: 5 }}>
          {attributes.map((attribute) => (
            <ButtonBase key={attribute.name} sx={{ ...ROW, height: 24 }} onClick={() => start(attribute.name)}>
              <Box component="span" sx={{ ...ellipsis, ...QUERY_FONT, fontSize: 11.5 }}>
                {attribute.name}
              </Box>
              <Count count={attribute.count} />
            </ButtonBase>
          ))}
        </Box>
      )}
    </li>
  );
}

export function TagList(props: Props) {
  const tags = useTags();
  const [filter, setFilter] = useState('');
  const shown = tags.filter(({ name }) => tags.length <= FEW || name.toLowerCase().includes(filter.toLowerCase()));
  const field = <FilterField label="Filter the tags" value={filter} onChange={setFilter} />;
  return (
    <Pane title="Tags" actions={tags.length > FEW && field} sx={{ p: 0.75 }}>
      <Box component="ul" sx={{ m: 0, p: 0, listStyle: 'none' }}>
        {shown.map((tag) => (
          <TagRow key={tag.name} tag={tag} {...props} />
        ))}
      </Box>
      {shown.length === 0 && (
        <Typography variant="body2" color="textSecondary" sx={{ p: 1.25 }}>
          {tags.length > 0 ? 'No tag has such a name.' : "An index's kinds of annotation are listed here."}
        </Typography>
      )}
    </Pane>
  );
}

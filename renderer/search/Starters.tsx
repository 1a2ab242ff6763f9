import { Box, ButtonBase, Typography } from '@mui/material';
import type { Query, TagInfo } from '../../host/contract/search.ts';
import { useAnswer } from '../shared/host.ts';
import { ellipsis } from '../theme/text.ts';
import { QueryText } from './QueryText.tsx';
import { SyntaxTable } from './SyntaxHelp.tsx';
import { ASKER } from './state.ts';
import { tellingTags, useTags } from './tags.ts';

const CARD = {
  ...{ display: 'block', minWidth: 0, px: 1.5, py: 1.25, font: 'inherit', textAlign: 'left' },
  ...{ border: 1, borderColor: 'divider', borderRadius: '8px', '&:hover': { bgcolor: 'action.hover' } },
};

interface Props {
  index: Query['index'];
  onRun(query: string): void;
}

/** A query for a tag with its commonest value, which is sure to find something. */
function Starter({ index, tag, onRun }: Props & { tag: TagInfo }) {
  const whole = `<${tag.name}/>`;
  const attribute = tag.attributes.find(({ count }) => count > 0)?.name;
  const request = { index, query: whole, any: false, asker: `${ASKER} ${tag.name}`, offset: 0, limit: 1 };
  const { value, loading } = useAnswer('search.groups', attribute ? { ...request, by: { attribute } } : null);
  const commonest = value?.groups.find((group) => group.value && group.query);
  const query = commonest?.query ?? whole;
  return (
    <ButtonBase sx={CARD} style={{ opacity: loading ? 0 : 1 }} onClick={() => onRun(query)}>
      <Box sx={{ ...ellipsis, fontSize: 12 }}>
        <QueryText query={query} />
      </Box>
      <Typography variant="body2" color="textSecondary" noWrap sx={{ mt: 0.25 }}>
        Every {tag.name} {commonest && `whose ${attribute} is ${commonest.value}`}
      </Typography>
    </ButtonBase>
  );
}

/** What stands in place of the results before there is a query. */
export function Starters(props: Props) {
  const tags = tellingTags(useTags()).slice(0, 4);
  const heading = { variant: 'overline', component: 'h2', color: 'textSecondary', sx: { mb: 1 } } as const;
  return (
    <Box tabIndex={0} sx={{ flex: 1, overflow: 'auto', px: 2.5, py: 1.5 }}>
      {tags.length > 0 && (
        <>
          <Typography {...heading}>Try in this index</Typography>
          <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 1, mb: 3.5, maxWidth: 900 }}>
            {tags.map((tag) => (
              <Starter key={tag.name} tag={tag} {...props} />
            ))}
          </Box>
        </>
      )}
      <Typography {...heading}>What a query can say</Typography>
      <SyntaxTable />
    </Box>
  );
}

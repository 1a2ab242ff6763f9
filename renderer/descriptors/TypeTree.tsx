import { Box, Link, Stack, type Theme, Typography } from '@mui/material';
import { Fragment, useState } from 'react';
import type { TypeEntry } from '../../host/contract/descriptors.ts';
import { FilterField } from '../shared/FilterField.tsx';
import { baseName, shortTypeName } from '../shared/format.ts';
import { Pane } from '../shared/layout.tsx';
import { notifyError } from '../shared/notices.ts';
import { PickList } from '../shared/PickList.tsx';
import { TypeChip } from '../shared/TypeChip.tsx';
import { ellipsis, MONO } from '../theme/text.ts';
import { show } from './tabs.ts';

const INDENT = 14;
const DEEPEST = 10;

const GUIDES = ({ palette }: Theme) => ({
  ...{ flex: 'none', alignSelf: 'stretch', mr: -1 },
  background: `linear-gradient(90deg, transparent 4px, ${palette.divider} 0 5px, transparent 0) 0 0 / ${INDENT}px`,
});

/** A type and its supertypes, nearest first. */
function lineageOf(type: TypeEntry | undefined, byName: Map<string, TypeEntry>): TypeEntry[] {
  const lineage = [];
  for (let each = type; each; each = byName.get(each.supertype ?? '')) lineage.push(each);
  return lineage;
}

const goTo = ({ location }: TypeEntry) => location && show(location).catch(notifyError);

function Details({ lineage }: { lineage: TypeEntry[] }) {
  const [type] = lineage;
  const code = { fontFamily: MONO, fontSize: 11.5 };
  return (
    <Box
      component="section"
      aria-label="Chosen type"
      tabIndex={0}
      sx={{ flex: 'none', maxHeight: '50%', overflow: 'auto', px: 2, py: 1.5, borderTop: 1, borderColor: 'divider' }}
    >
      <Typography variant="h3">{shortTypeName(type.name)}</Typography>
      <Typography color="textSecondary" sx={{ ...code, fontSize: 11, overflowWrap: 'anywhere' }}>
        {type.name}
      </Typography>
      <Typography variant="body2" sx={{ my: 0.75, overflowWrap: 'anywhere' }}>
        {type.description}
      </Typography>
      {type.location && (
        <Link component="button" variant="body2" sx={{ textAlign: 'left' }} onClick={() => goTo(type)}>
          Declared in {baseName(type.location.file)}
        </Link>
      )}
      {lineage
        .filter(({ features }) => features.length > 0)
        .map((owner) => (
          <Fragment key={owner.name}>
            <Typography
              variant="caption"
              component="p"
              color="textSecondary"
              sx={{ mt: 1.25, mb: 0.25, fontWeight: 500 }}
            >
              {owner === type ? 'Features' : `From ${shortTypeName(owner.name)}`}
            </Typography>
            {owner.features.map(({ name, range, description }) => (
              <Fragment key={name}>
                <Stack direction="row" sx={{ ...code, gap: 2, justifyContent: 'space-between', lineHeight: '20px' }}>
                  <Box sx={ellipsis}>{name}</Box>
                  <Box sx={{ ...ellipsis, color: 'text.secondary' }}>{shortTypeName(range)}</Box>
                </Stack>
                {description && (
                  <Typography
                    variant="caption"
                    component="p"
                    color="textSecondary"
                    sx={{ mb: 0.5, overflowWrap: 'anywhere' }}
                  >
                    {description}
                  </Typography>
                )}
              </Fragment>
            ))}
          </Fragment>
        ))}
    </Box>
  );
}

/** The declared types under their supertypes. Built-in types are shown only where they lead to one. */
export function TypeTree({ types, isSaved }: { types?: TypeEntry[]; isSaved: boolean }) {
  // Colours are dealt for good, so a name that is still being typed gets none.
  const [settled] = useState(new Set<string>());
  if (isSaved) for (const { name } of types ?? []) settled.add(name);
  const [filter, setFilter] = useState('');
  const [chosen, setChosen] = useState('');
  const byName = new Map(types?.map((type) => [type.name, type]));
  const wanted = types?.filter(({ name, location }) =>
    filter ? name.toLowerCase().includes(filter.toLowerCase()) : location,
  );
  const shown = new Set(wanted?.flatMap((type) => lineageOf(type, byName)));
  const rows = types?.filter((type) => shown.has(type)) ?? [];
  const selected = rows.findIndex(({ name }) => name === chosen);

  const field = <FilterField label="Filter the types" value={filter} onChange={setFilter} />;
  return (
    <Pane title="Types" actions={field} sx={{ display: 'flex', flexDirection: 'column' }}>
      {types && rows.length === 0 && (
        <Typography variant="body2" color="textSecondary" sx={{ p: 2 }}>
          {filter ? 'No type has such a name.' : 'This descriptor neither declares nor imports a type.'}
        </Typography>
      )}
      {rows.length > 0 && (
        <PickList
          label="Type hierarchy"
          items={rows}
          rowHeight={26}
          selected={selected}
          onSelect={(at) => setChosen(rows[at].name)}
          onPick={goTo}
        >
          {(type) => {
            const depth = Math.min(lineageOf(type, byName).length - 1, DEEPEST);
            return (
              <>
                <Box sx={GUIDES} style={{ width: depth * INDENT }} />
                {type.location && settled.has(type.name) ? (
                  <TypeChip type={type.name} />
                ) : (
                  <Typography
                    variant="body2"
                    color={type.location ? undefined : 'textSecondary'}
                    noWrap
                    title={type.name}
                  >
                    {shortTypeName(type.name)}
                  </Typography>
                )}
              </>
            );
          }}
        </PickList>
      )}
      {selected >= 0 && <Details lineage={lineageOf(rows[selected], byName)} />}
    </Pane>
  );
}

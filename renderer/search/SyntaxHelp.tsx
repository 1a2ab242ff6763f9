import { Box, Popover, Typography } from '@mui/material';
import { CircleQuestionMark } from 'lucide-react';
import { Fragment, useRef, useState } from 'react';
import { useCommand } from '../shared/commands.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { QueryText } from './QueryText.tsx';

const FORMS = [
  ['budget review', 'Both words, in any case'],
  ['"budget review"', 'A phrase'],
  ['budget -review', 'Without a word or a tag'],
  ['recog*  m?re  recognise~', 'A prefix, a wildcard, a near spelling'],
  ['<Meeting/>', 'Any annotation with this tag'],
  ['<Meeting>budget</Meeting>', 'A tag around words or other tags'],
  ['<RoomNumber building="Yorktown"/>', 'An attribute that contains a word'],
  ['<Invoice year="2020..2024"/>', 'A range of numbers; also ">=2020"'],
  ['<Meeting><#RoomNumber/></Meeting>', '# marks what is listed and counted'],
  ['<.or>budget plan</.or>', 'Either item; also <.and>'],
  ['<.phrase>on <DateAnnot/></.phrase>', 'Items side by side'],
  ['<.near distance="5">a b</.near>', 'Items a few words apart'],
];

function SyntaxTable() {
  const grid = { display: 'grid', gridTemplateColumns: 'auto 1fr', columnGap: 3, rowGap: 0.75, alignItems: 'baseline' };
  return (
    <Box component="dl" sx={{ ...grid, m: 0, fontSize: 12, '& dt': { whiteSpace: 'pre' } }}>
      {FORMS.map(([query, meaning]) => (
        <Fragment key={query}>
          <dt>
            <QueryText query={query} />
          </dt>
          <Typography component="dd" variant="body2" color="textSecondary">
            {meaning}
          </Typography>
        </Fragment>
      ))}
    </Box>
  );
}

export function SyntaxGuide() {
  return (
    <>
      <Typography variant="overline" component="h2" color="textSecondary" sx={{ mb: 1 }}>
        What a query can say
      </Typography>
      <SyntaxTable />
    </>
  );
}

export function SyntaxHelp() {
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  useCommand({ id: 'search-help', title: 'Show the query syntax', keys: 'F1' }, () => setOpen(true));
  return (
    <>
      <IconAction ref={button} icon={CircleQuestionMark} label="Query syntax" keys="F1" onClick={() => setOpen(true)} />
      <Popover
        open={open}
        anchorEl={button.current}
        onClose={() => setOpen(false)}
        anchorOrigin={{ vertical: 'bottom', horizontal: 'right' }}
        transformOrigin={{ vertical: -10, horizontal: 'right' }}
        slotProps={{ paper: { role: 'dialog', 'aria-label': 'Query syntax', sx: { p: 2.5, pt: 2, outline: 0 } } }}
      >
        <SyntaxGuide />
      </Popover>
    </>
  );
}

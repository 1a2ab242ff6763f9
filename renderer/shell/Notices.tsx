import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Paper,
  Snackbar,
  TextField,
  Typography,
} from '@mui/material';
import { X } from 'lucide-react';
import { IconAction } from '../shared/IconAction.tsx';
import { useNotice, useQuestion } from '../shared/notices.ts';
import { ProblemText } from '../shared/ProblemView.tsx';

const NOTICE_MS = 4000;

export function Notice() {
  const { notice } = useNotice();
  const dismiss = () => useNotice.setState({ notice: undefined });
  if (!notice) return null;
  const isText = typeof notice === 'string';
  return (
    <Snackbar
      open
      key={JSON.stringify(notice)}
      transitionDuration={0}
      anchorOrigin={{ vertical: 'bottom', horizontal: 'left' }}
      sx={{ ml: 8.5 }}
      autoHideDuration={isText ? NOTICE_MS : null}
      onClose={(_, reason) => reason !== 'clickaway' && dismiss()}
    >
      <Paper
        role={isText ? 'status' : 'alert'}
        variant="outlined"
        sx={{ display: 'flex', alignItems: 'flex-start', gap: 2, maxWidth: 520, py: 1.25, pl: 2, pr: 1, boxShadow: 4 }}
      >
        {isText ? <Typography>{notice}</Typography> : <ProblemText problem={notice} />}
        <IconAction icon={X} label="Dismiss" sx={{ p: 0.5, my: -0.25 }} onClick={dismiss} />
      </Paper>
    </Snackbar>
  );
}

export function QuestionDialog() {
  const { open } = useQuestion();
  if (!open) return null;
  const { title, text, options, onPassword, answer } = open;
  return (
    <Dialog open fullWidth maxWidth="xs" onClose={() => answer()}>
      <DialogTitle>{title}</DialogTitle>
      <DialogContent sx={{ color: 'text.secondary', overflowWrap: 'anywhere' }}>
        {text}
        {onPassword && (
          <TextField
            autoFocus
            fullWidth
            type="password"
            label="Password"
            autoComplete="off"
            sx={{ mt: 2 }}
            onChange={({ target }) => onPassword(target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              // Otherwise the key goes on to press the button that gets the focus back.
              event.preventDefault();
              answer(options.at(-1));
            }}
          />
        )}
      </DialogContent>
      <DialogActions>
        <Button variant="outlined" onClick={() => answer()}>
          Cancel
        </Button>
        {options.map((option) => {
          const isDefault = option === options.at(-1);
          return (
            <Button
              key={option}
              autoFocus={isDefault && !onPassword}
              variant={isDefault ? 'contained' : 'outlined'}
              onClick={() => answer(option)}
            >
              {option}
            </Button>
          );
        })}
      </DialogActions>
    </Dialog>
  );
}

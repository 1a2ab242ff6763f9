import { alpha, type Theme, type ThemeOptions } from '@mui/material';
import { MONO } from './text.ts';

type Components = ThemeOptions['components'];

const outline = ({ palette }: Theme) => alpha(palette.text.primary, 0.2);

function page({ palette }: Theme): Components {
  const styleOverrides = {
    'html, body, #root': { height: '100%', overflow: 'hidden' },
    '*': {
      scrollbarWidth: 'thin',
      scrollbarColor: `${alpha(palette.text.primary, 0.22)} transparent`,
      // The fonts would draw a user's -> as an arrow, and the x in 3x4 as a times sign. Any `font` rule resets this.
      fontVariantLigatures: 'no-contextual !important',
    },
    ':focus-visible': { outline: `2px solid ${palette.primary.main}`, outlineOffset: -2 },
    'code, kbd, pre': { fontFamily: MONO },
    '.lucide': { flexShrink: 0 },
    '@media (prefers-reduced-motion)': { '*': { transitionDuration: '0s !important' } },
  };
  return { MuiCssBaseline: { styleOverrides } };
}

function buttons(theme: Theme): Components {
  const { palette } = theme;
  const plain = { color: palette.text.primary, borderColor: outline(theme) };
  return {
    MuiButtonBase: {
      defaultProps: { disableRipple: true },
      styleOverrides: {
        root: { '&.Mui-focusVisible': { outline: `2px solid ${palette.primary.main}`, outlineOffset: -2 } },
      },
    },
    MuiButton: {
      defaultProps: { disableElevation: true, size: 'small' },
      styleOverrides: {
        root: {
          minWidth: 0,
          minHeight: 28,
          padding: '2px 10px',
          fontSize: 12.5,
          whiteSpace: 'nowrap',
          flexShrink: 0,
          variants: [
            { props: { variant: 'outlined', color: 'primary' }, style: plain },
            { props: { variant: 'contained' }, style: { '&.Mui-focusVisible': { outlineOffset: 2 } } },
          ],
        },
        startIcon: { marginLeft: -2, marginRight: 6 },
      },
    },
    MuiIconButton: { defaultProps: { size: 'small' }, styleOverrides: { root: { borderRadius: 6, padding: 6 } } },
    MuiToggleButtonGroup: { defaultProps: { size: 'small' } },
    MuiToggleButton: {
      styleOverrides: {
        root: { height: 28, padding: '0 10px', gap: 6, fontSize: 12.5, color: palette.text.secondary },
      },
    },
    MuiTabs: { styleOverrides: { root: { minHeight: 36, flexShrink: 0 } } },
    MuiTab: { styleOverrides: { root: { minHeight: 36, minWidth: 0, padding: '0 12px' } } },
    MuiChip: {
      defaultProps: { size: 'small' },
      styleOverrides: { root: { borderRadius: 5, height: 22, fontSize: 11.5 } },
    },
    MuiBreadcrumbs: {
      styleOverrides: {
        ol: { '& .MuiButtonBase-root': { color: 'inherit', backgroundColor: palette.action.hover } },
      },
    },
    MuiLink: { defaultProps: { underline: 'hover' } },
  };
}

/** A label stands above its field and does not float. */
function fields(theme: Theme): Components {
  const { palette } = theme;
  const tick = { padding: 4, borderRadius: 6, '& svg': { fontSize: 18 } };
  return {
    MuiTextField: { defaultProps: { size: 'small' } },
    MuiFormControl: { defaultProps: { size: 'small' } },
    MuiInputLabel: {
      defaultProps: { shrink: true },
      styleOverrides: {
        root: {
          position: 'static',
          transform: 'none',
          maxWidth: '100%',
          marginBottom: 4,
          fontSize: 12,
          fontWeight: 500,
        },
      },
    },
    MuiOutlinedInput: {
      defaultProps: { size: 'small' },
      styleOverrides: {
        root: {
          backgroundColor: palette.background.paper,
          '&:hover:not(.Mui-focused, .Mui-error, .Mui-disabled) fieldset': { borderColor: palette.text.disabled },
          '&.Mui-disabled .MuiOutlinedInput-notchedOutline': { borderColor: palette.divider },
          '&.MuiInputBase-multiline': { padding: '6px 10px' },
          '&.MuiInputBase-adornedStart': { paddingLeft: 10 },
          '&.MuiInputBase-adornedEnd': { paddingRight: 2 },
        },
        input: {
          '&:not(textarea)': { paddingBlock: 6 },
          '&:not(textarea, .MuiSelect-select)': { paddingInline: 10 },
          '&.MuiSelect-select': { paddingLeft: 10 },
          '.MuiInputBase-adornedStart > &:not(textarea)': { paddingLeft: 0 },
          '&::placeholder': { color: palette.text.secondary, opacity: 0.8 },
        },
        notchedOutline: { top: 0, borderColor: outline(theme), '& legend': { display: 'none' } },
      },
    },
    MuiFormHelperText: { styleOverrides: { root: { marginInline: 0 } } },
    MuiFormControlLabel: { styleOverrides: { root: { marginLeft: -4, gap: 4 } } },
    MuiCheckbox: { styleOverrides: { root: tick } },
    MuiRadio: { styleOverrides: { root: tick } },
    MuiSwitch: { defaultProps: { size: 'small' } },
  };
}

function surfaces({ palette }: Theme): Components {
  const border = `1px solid ${palette.divider}`;
  const floating = { border, boxShadow: `0 12px 32px ${alpha('#0b0d14', palette.mode === 'dark' ? 0.5 : 0.14)}` };
  return {
    MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
    MuiPopover: { defaultProps: { transitionDuration: 0 }, styleOverrides: { paper: floating } },
    MuiMenu: { defaultProps: { transitionDuration: 0 }, styleOverrides: { list: { padding: 4 } } },
    MuiMenuItem: { styleOverrides: { root: { borderRadius: 4, gap: 8, padding: '5px 10px', minHeight: 0 } } },
    MuiAutocomplete: { styleOverrides: { paper: floating } },
    MuiDialog: {
      defaultProps: { transitionDuration: 0 },
      styleOverrides: {
        root: { '& > .MuiBackdrop-root': { backgroundColor: alpha('#0b0d14', 0.4) } },
        paper: { ...floating, borderRadius: 10, outline: 0 },
      },
    },
    MuiDialogTitle: { styleOverrides: { root: { padding: '16px 20px 12px' } } },
    MuiDialogContent: { styleOverrides: { root: { padding: '16px 20px' } } },
    MuiDialogActions: { styleOverrides: { root: { padding: '12px 20px', borderTop: border } } },
    MuiTooltip: {
      defaultProps: { enterDelay: 500, disableInteractive: true },
      styleOverrides: { tooltip: { backgroundColor: '#333947', fontSize: 11.5, fontWeight: 400 } },
    },
    MuiListItemButton: { styleOverrides: { root: { borderRadius: 6, gap: 8, padding: '5px 8px' } } },
    MuiTable: { defaultProps: { size: 'small' } },
    MuiTableCell: {
      styleOverrides: {
        root: { borderBottom: border, padding: '5px 12px' },
        // On text, it would also widen the hyphens.
        alignRight: { fontVariantNumeric: 'tabular-nums' },
        head: { color: palette.text.secondary, fontSize: 11.5, lineHeight: 1.6 },
      },
    },
    MuiLinearProgress: { styleOverrides: { root: { borderRadius: 3, backgroundColor: palette.divider } } },
  };
}

export function componentStyles(theme: Theme): Components {
  return { ...page(theme), ...buttons(theme), ...fields(theme), ...surfaces(theme) };
}

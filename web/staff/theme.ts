/** The whole look of the staff portals. Pages name colours and type from here, never their own. */
import { createTheme, type Components, type Theme } from '@mui/material';
import type {} from '@mui/material/themeCssVarsAugmentation';

const light = {
  primary: { main: '#0f6b66', dark: '#0b5551' },
  error: { main: '#b42318', dark: '#912018' },
  warning: { main: '#8f4e00' },
  success: { main: '#17663a' },
  info: { main: '#1c5aa6' },
  text: { primary: '#17201f', secondary: '#566260' },
  background: { default: '#f7f8f8', paper: '#ffffff' },
  divider: '#e2e6e5',
};

const dark = {
  primary: { main: '#5cc9bf', dark: '#83d8d0', contrastText: '#06211f' },
  error: { main: '#f7958c', dark: '#fab3ad', contrastText: '#2d0906' },
  warning: { main: '#edb75f' },
  success: { main: '#72cf98' },
  info: { main: '#8bb9f5' },
  text: { primary: '#e7ecea', secondary: '#9daaa7' },
  background: { default: '#0f1413', paper: '#161c1b' },
  divider: '#29322f',
};

/** A palette colour, such as `primary.main`, that follows the light or dark scheme. */
function colour(name: string): string {
  return `var(--mui-palette-${name.replace('.', '-')})`;
}

/** A wash of a palette colour, for the ground behind text in that colour. */
export function tint(name: string, percent = 10): string {
  return `color-mix(in srgb, ${colour(name)} ${percent}%, transparent)`;
}

const LINE = `1px solid ${colour('divider')}`;
const FOCUS_RING = { outline: `2px solid ${colour('primary.main')}`, outlineOffset: 2 };
const FLOATING = {
  border: `1px solid ${tint('text.primary', 16)}`,
  boxShadow: '0 12px 32px -8px rgb(0 0 0 / 0.2)',
};
const PHONE = '@media (max-width: 599.95px)';

const controls: Components<Theme> = {
  MuiButtonBase: {
    defaultProps: { disableRipple: true },
    styleOverrides: { root: { '&:focus-visible': FOCUS_RING } },
  },
  MuiButton: {
    defaultProps: { disableElevation: true, variant: 'outlined' },
    styleOverrides: {
      root: { minHeight: 36, paddingInline: 14, flexShrink: 0 },
      sizeSmall: { minHeight: 30, paddingInline: 10, fontSize: '0.8125rem' },
      outlined: {
        backgroundColor: colour('background.paper'),
        borderColor: tint('text.primary', 20),
        '&.MuiButton-colorPrimary:not(.Mui-disabled)': { color: colour('text.primary') },
        '&:hover': { backgroundColor: colour('action.hover') },
      },
    },
  },
  MuiIconButton: {
    styleOverrides: {
      root: { borderRadius: 8, color: colour('text.secondary') },
      sizeMedium: { padding: 10 },
      sizeSmall: { padding: 7 },
    },
  },
  MuiLink: { defaultProps: { underline: 'hover' }, styleOverrides: { root: { fontWeight: 500 } } },
  MuiOutlinedInput: {
    defaultProps: { size: 'small' },
    styleOverrides: {
      // Safari on a phone zooms in on any field whose text is smaller than 16 px.
      root: { backgroundColor: colour('background.paper'), [PHONE]: { fontSize: '1rem' } },
      notchedOutline: { borderColor: tint('text.primary', 48) },
      input: { '&::placeholder': { color: colour('text.secondary'), opacity: 1 } },
    },
  },
  MuiNativeSelect: {
    styleOverrides: {
      select: { textOverflow: 'ellipsis', '&&&': { paddingRight: 34 } },
      icon: { top: 'calc(50% - 8px)', right: 10, color: colour('text.secondary') },
    },
  },
  MuiFormLabel: {
    styleOverrides: {
      root: {
        fontWeight: 500,
        '&, &.Mui-focused, &.Mui-error': { color: colour('text.primary') },
      },
    },
  },
  MuiCheckbox: {
    defaultProps: { size: 'small', disableRipple: true },
    styleOverrides: {
      root: { borderRadius: 8, '&.Mui-focusVisible': { ...FOCUS_RING, outlineOffset: -6 } },
    },
  },
};

const surfaces: Components<Theme> = {
  MuiCssBaseline: {
    styleOverrides: {
      // Keeps a focused field from being scrolled under the header.
      html: { scrollPaddingTop: 96 },
      body: { overflowWrap: 'break-word' },
      p: { textWrap: 'pretty' },
      ':focus-visible': FOCUS_RING,
      '[tabindex="-1"]:not(.MuiButtonBase-root):focus-visible': { outline: 'none' },
      '.lucide': { width: 16, height: 16, flexShrink: 0 },
    },
  },
  MuiPaper: {
    defaultProps: { elevation: 0 },
    styleOverrides: { root: { backgroundImage: 'none' }, rounded: { borderRadius: 10 } },
  },
  MuiStack: { defaultProps: { useFlexGap: true } },
  MuiPopover: { styleOverrides: { paper: { ...FLOATING, marginTop: 4 } } },
  MuiMenu: { styleOverrides: { list: { padding: 4, minWidth: 180 } } },
  MuiMenuItem: {
    styleOverrides: {
      root: {
        borderRadius: 6,
        gap: 10,
        padding: '7px 10px',
        '&:focus-visible': { outlineOffset: -2 },
      },
    },
  },
  MuiDialog: {
    defaultProps: { fullWidth: true },
    styleOverrides: {
      paper: {
        ...FLOATING,
        borderRadius: 12,
        [PHONE]: { margin: 12, width: 'calc(100% - 24px)', maxHeight: 'calc(100% - 24px)' },
      },
    },
  },
  MuiDialogTitle: {
    styleOverrides: { root: { fontSize: '1.125rem', fontWeight: 600, padding: '20px 24px 12px' } },
  },
  MuiDialogActions: {
    defaultProps: { disableSpacing: true },
    styleOverrides: { root: { borderTop: LINE, flexWrap: 'wrap', gap: 8, padding: '14px 24px' } },
  },
  MuiAlert: {
    defaultProps: { icon: false },
    styleOverrides: {
      root: ({ ownerState: { severity = 'success' } }) => ({
        border: `1px solid ${tint(`${severity}.main`, 25)}`,
        borderRadius: 8,
        backgroundColor: tint(`${severity}.main`, 7),
        color: colour('text.primary'),
        padding: '2px 14px',
      }),
      message: { overflow: 'visible' },
    },
  },
  MuiTooltip: {
    styleOverrides: {
      tooltip: {
        backgroundColor: colour('text.primary'),
        color: colour('background.paper'),
        fontSize: '0.8125rem',
        fontWeight: 400,
        padding: '6px 10px',
      },
    },
  },
  MuiTableCell: {
    styleOverrides: {
      root: {
        borderBottom: LINE,
        fontSize: '0.875rem',
        padding: '10px 12px',
        '&:not(.MuiTableCell-root + *)': { paddingLeft: 20 },
        '&:not(:has(+ *))': { paddingRight: 20 },
      },
      head: {
        color: colour('text.secondary'),
        fontSize: '0.8125rem',
        fontWeight: 500,
        whiteSpace: 'nowrap',
      },
    },
  },
};

export const theme = createTheme({
  cssVariables: { colorSchemeSelector: 'data' },
  colorSchemes: { light: { palette: light }, dark: { palette: dark } },
  shape: { borderRadius: 8 },
  motion: { reducedMotion: 'system' },
  typography: {
    fontFamily: '"Inter Variable", system-ui, sans-serif',
    h1: { fontSize: '1.5rem', fontWeight: 600, lineHeight: 1.3, letterSpacing: '-0.02em' },
    h2: { fontSize: '1rem', fontWeight: 600, lineHeight: 1.5, letterSpacing: '-0.01em' },
    h3: { fontSize: '0.875rem', fontWeight: 600, lineHeight: 1.5 },
    body1: { fontSize: '0.875rem', lineHeight: 1.5 },
    body2: { fontSize: '0.8125rem', lineHeight: 1.5 },
    button: { fontWeight: 500, lineHeight: 1.4, textTransform: 'none' },
  },
  components: { ...controls, ...surfaces },
});

import { styled } from '@mui/material';

/** Holds a table. Where it is narrow, each row becomes a card and the head a row of sort buttons. */
export const TableFrame = styled('div')(({ theme }) => ({
  position: 'relative',
  containerType: 'inline-size',
  overflowX: 'auto',
  '& .MuiTableCell-alignRight': { fontVariantNumeric: 'tabular-nums' },
  '& tbody tr:last-of-type > *': { borderBottom: 0 },
  '& tr .select, & tr .actions': { width: 1, paddingBlock: 0, paddingInline: 8 },
  '& tr .select': { paddingRight: 0 },

  '@container (max-width: 640px)': {
    '& table, & thead, & tbody': { display: 'block' },
    '& tr': { display: 'flex', flexWrap: 'wrap', alignItems: 'center', padding: '10px 16px' },
    '& tr > .MuiTableCell-root:is(th, td)': {
      display: 'block',
      width: 'auto',
      border: 0,
      padding: 0,
      textAlign: 'left',
    },
    '& thead tr, & tbody tr:not(:last-of-type)': {
      borderBottom: `1px solid ${theme.vars.palette.divider}`,
    },
    '& thead tr': { gap: '6px 14px' },
    '& thead tr:not(:has(button, input)), & thead tr > .MuiTableCell-root:not(:has(button, input))':
      {
        display: 'none',
      },
    '& tr > .select': { marginLeft: -10 },
    '& tbody tr > th.MuiTableCell-root': {
      flex: '1 1 60%',
      minWidth: 0,
      order: -1,
      paddingBottom: 4,
    },
    '& tbody tr > .select, & tbody tr > .actions': { order: -1, alignSelf: 'flex-start' },
    '& tbody tr > td.MuiTableCell-root[data-label]': {
      display: 'grid',
      gridTemplateColumns: '104px minmax(0, 1fr)',
      alignItems: 'baseline',
      gap: 8,
      width: '100%',
      paddingBlock: 2,
      '&::before': {
        content: 'attr(data-label)',
        color: theme.vars.palette.text.secondary,
        fontSize: '0.8125rem',
      },
    },
  },
}));

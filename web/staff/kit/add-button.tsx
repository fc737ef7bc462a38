import { Button, type ButtonProps } from '@mui/material';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';

export function AddButton(props: ButtonProps): ReactNode {
  return <Button variant="contained" startIcon={<Plus />} {...props} />;
}

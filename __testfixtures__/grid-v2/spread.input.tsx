import { Grid, type GridProps } from '@mui/material';

export const Cell = (props: GridProps) => <Grid item {...props} />;

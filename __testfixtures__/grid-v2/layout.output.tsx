import { Paper, Grid2 } from '@mui/material';

export const Page = ({ wide }: { wide: boolean }) => (
  <Grid2 container justifyContent="center">
    <Grid2 size={{ xs: 12, md: wide ? 8 : 6 }}>
      <Paper />
    </Grid2>
    <Grid2
      id="rest"
      size={{ xs: 'grow' }}
    />
  </Grid2>
);

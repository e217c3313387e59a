import { Grid, Paper } from '@mui/material';

export const Page = ({ wide }: { wide: boolean }) => (
  <Grid container justify="center">
    <Grid item xs={12} md={wide ? 8 : 6}>
      <Paper />
    </Grid>
    <Grid
      item
      xs
      id="rest"
    />
  </Grid>
);

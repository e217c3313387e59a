import { theme } from '../theme';
import { label } from './label';

export const button = [theme, label];

import { label } from '@ui/label';
import { button } from './shared/kit/button.js';

export default [label, button];

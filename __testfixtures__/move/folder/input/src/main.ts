import { label } from '@ui/label';
import { button } from './ui/button.js';

export default [label, button];

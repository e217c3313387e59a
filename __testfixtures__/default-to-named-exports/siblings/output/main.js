import { Button } from './Button';
import { lib } from './lib.js';

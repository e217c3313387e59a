import Users, {
  type User, // who is there
  guest,
} from './user';
import type { User as Again } from './index';

export const all: [Users?, User?, Again?] = [undefined, guest];

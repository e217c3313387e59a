import Users, {
  User, // who is there
  guest,
} from './user';
import { User as Again } from './index';

export const all: [Users?, User?, Again?] = [undefined, guest];

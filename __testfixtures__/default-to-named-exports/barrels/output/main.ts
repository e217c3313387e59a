import { each } from './each';
import { card } from './ui';
import { Button as Direct } from './ui/Button';
each(), card.Card(), Direct();

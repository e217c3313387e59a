import each from './each';
import { card } from './ui';
import Direct from './ui/Button';
each(), card.default(), Direct();

import { FREE } from './prices';
import { show } from './text/show';

export default show(FREE);

import { FREE, show } from './prices';

export default show(FREE);

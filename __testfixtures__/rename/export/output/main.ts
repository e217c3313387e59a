import { loadUser } from './index';

export default loadUser();

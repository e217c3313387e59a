import { getUser } from './index';

export default getUser();

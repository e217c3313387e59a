import { state } from 'kit';
import { act, flush, mount } from 'kit/testing';

act(mount, state, flush(), { flush });

export { flush as settle } from 'kit/testing';

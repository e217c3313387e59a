import { state, act, flushAll } from 'kit';
import { mount } from 'kit/testing';

act(mount, state, flushAll(), { flush: flushAll });

export { flushAll as settle } from 'kit';

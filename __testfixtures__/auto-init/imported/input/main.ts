import { Mode as Speed, type Page } from './types';

/** @autoInit */
export let page: Page<{ name: string }>;

import { Volume } from './loud';
export const volume = Volume.Low;

console.log('loaded');
export enum Volume { Low = 'low' }

declare function log(name: string): void;

export const mail = () => log('mail');
export const bill = () => log('bill');
export const index = () => log('index');
export const purge = () => log('purge');

export enum Published { A = 'a' }

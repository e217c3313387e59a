export enum Stays { A = 'a' }

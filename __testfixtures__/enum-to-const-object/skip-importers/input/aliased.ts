export enum Aliased { A }

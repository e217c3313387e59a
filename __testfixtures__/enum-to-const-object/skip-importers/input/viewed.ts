export enum Viewed { A }

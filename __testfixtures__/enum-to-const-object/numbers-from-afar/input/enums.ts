export enum ByField { A, B }
export enum ByGeneric { A, B }
export enum ByCallback { A, B }
export enum ByHeritage { A, B }
export enum ByResult { A, B }
export enum Untouched { A, B }

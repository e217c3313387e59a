export enum Mode { Fast, Slow }
export interface Page<T> { title: string; mode: Mode; item: T }

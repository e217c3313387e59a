import { entriesOf, stateFolder } from './state-folder.js';

/**
 * A run's folder is named by its number and its state, so that a rename changes the state in one step. While it is
 * `partial`, the project is untouched. While it is `pending`, each file may be old or new.
 */
export type State = 'partial' | 'pending' | 'saved';

export interface Entry {
  root: string;
  number: number;
  state: State;
}

export const folderOf = ({ root, number, state }: Entry): string => `${stateFolder(root, 'runs')}/${number}.${state}`;

/** Oldest first. */
export function historyOf(root: string): Entry[] {
  return entriesOf(stateFolder(root, 'runs'))
    .flatMap((name) => {
      const [, number, state] = /^([1-9]\d{0,14})\.(partial|pending|saved)$/.exec(name) ?? [];
      return number ? [{ root, number: Number(number), state: state as State }] : [];
    })
    .sort((a, b) => a.number - b.number);
}

export interface Base {
  id: string;
}
export interface User extends Base {
  'say "<b>hi</b>" }': Map<string, (a: 1) => void>;
  first_name?: string;
  friends: User[];
  team: string | Team;
}
export namespace Legacy {
  export interface User {}
}
export interface Team {
  lead?: User;
}

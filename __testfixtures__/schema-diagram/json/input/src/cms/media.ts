export interface Media {
  id: number;
  url: string;
}
export interface Media {
  alt?: string;
}
export interface Entity {
  id: number;
}
export interface Page<Item> {
  items: Item[];
}

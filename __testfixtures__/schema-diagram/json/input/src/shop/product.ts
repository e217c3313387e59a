import type { Entity, Media as Picture, Page } from '../cms/media';
import type { Media } from './media';

type Cover = number | Picture;
type Size = 's' | 'm';

export interface Product extends Entity {
  cover?: Cover | null;
  gallery: (number | Picture)[];
  medium: Media;
  size: Size;
  seo: { image: Picture; title: 'Media' };
  byLocale: Record<string, Product>;
  related: Page<Product>;
  load(): Picture;
}

export type Offer = Product & { price: number };
export type Teaser = Pick<Product, 'id' | 'medium'>;

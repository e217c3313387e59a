import { locale } from '../locale';

const format = new Intl.NumberFormat(locale);

/** For people. */
export function show(cents: number): string {
  return format.format(cents / 100);
}

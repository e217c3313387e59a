import { total } from './cart';
import { vi, test, expect, afterEach } from 'vitest';

jest.setTimeout(1000);
afterEach(() => vi.restoreAllMocks());

test('the total asks for each price', () => {
  const price = vi.fn(() => 2);
  expect(total(['a'], price)).toBe(2);
});

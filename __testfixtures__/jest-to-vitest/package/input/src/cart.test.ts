import { total } from './cart';

jest.setTimeout(1000);
afterEach(() => jest.restoreAllMocks());

test('the total asks for each price', () => {
  const price = jest.fn(() => 2);
  expect(total(['a'], price)).toBe(2);
});

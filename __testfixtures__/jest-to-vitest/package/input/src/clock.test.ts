import { expect, it, jest } from '@jest/globals';

it('stands still', () => {
  jest.useFakeTimers();
  expect(Date.now()).toBe(Date.now());
});

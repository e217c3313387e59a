import { expect, it, vi } from 'vitest';

it('stands still', () => {
  vi.useFakeTimers();
  expect(Date.now()).toBe(Date.now());
});

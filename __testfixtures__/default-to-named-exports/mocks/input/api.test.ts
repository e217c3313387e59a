import * as real from './api';
jest.mock('./api', () => ({ __esModule: true, ...jest.requireActual('./api'), default: jest.fn() }));
jest.doMock('./api', () => jest.fn());
jest.doMock('./api', () => ({ get: jest.fn() }));
vi.mock('./api', async (importOriginal) => {
  const actual = await importOriginal();
  return { ...actual, default() { return actual.default(); } };
});
jest.spyOn(real, 'default');

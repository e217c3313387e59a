import * as real from './api';
jest.mock('./api', () => ({ __esModule: true, ...jest.requireActual('./api'), api: jest.fn() }));
jest.doMock('./api', () => ({ api: jest.fn() }));
jest.doMock('./api', () => ({ api: { get: jest.fn() } }));
vi.mock('./api', async (importOriginal) => {
  const actual = await importOriginal();
  return { ...actual, api() { return actual.api(); } };
});
jest.spyOn(real, 'api');

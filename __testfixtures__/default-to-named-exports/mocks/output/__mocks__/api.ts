export const api = jest.fn();

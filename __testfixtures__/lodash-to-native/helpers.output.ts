import _ from 'lodash';

export function describe(value: unknown, fallback?: unknown) {
  if ((value ?? fallback) != null && Array.isArray(value)) return value.filter((each) => each !== undefined);
  return _.castArray(value);
}

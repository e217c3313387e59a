import _, { isNil as isMissing } from 'lodash';
import isArray from 'lodash/isArray';

export function describe(value: unknown, fallback?: unknown) {
  if (!isMissing(value ?? fallback) && isArray(value)) return value.filter((each) => !_.isUndefined(each));
  return _.castArray(value);
}

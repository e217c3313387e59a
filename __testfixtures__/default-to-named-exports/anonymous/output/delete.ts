export function _delete() {}

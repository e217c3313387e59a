// Copyright 2020 The old company.
// TODO is part of this licence.

// TODO: remove
/** @type {old} */
const a = /* @__PURE__ old */ make(/* old */ 1);
// stays

// Copyright 2020 The old company.
// TODO is part of this licence.

/** @type {old} */
const a = /* @__PURE__ old */ make(1);
// stays

/** Loads. */
// eslint-disable-next-line require-yield
export async function* load() {}

/** Loads. */
// eslint-disable-next-line require-yield
export default async function* load() {}

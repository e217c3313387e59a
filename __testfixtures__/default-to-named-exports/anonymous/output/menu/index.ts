const menu = ['a'];
/** The menu. */
export const menuDefault = { menu };

const menu = ['a'];
/** The menu. */
export default{ menu };

interface Hidden {}
declare function lib(): Hidden;
export default lib;

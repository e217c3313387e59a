interface Hidden {}
declare function lib(): Hidden;
export { lib };

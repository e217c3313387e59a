const b = 1;
export { b };

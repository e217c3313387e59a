const b = 1;
export { b, b as default };

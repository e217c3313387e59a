function format() {}
export { format as dateFormat };

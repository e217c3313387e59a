function helper() {}
export { helper as toolsHelper };

function both() {}
export { both };

export default function both() {}
export { both };

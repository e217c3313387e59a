export default function helper() {}

export default function format() {}

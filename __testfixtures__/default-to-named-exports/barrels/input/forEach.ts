export default function forEach() {}

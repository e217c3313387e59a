export default function Button() {}

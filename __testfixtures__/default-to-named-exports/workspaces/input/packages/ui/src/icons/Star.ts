export default function Star() {}

export default function zip() {}

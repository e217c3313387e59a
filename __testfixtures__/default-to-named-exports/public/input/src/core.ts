export default function core() {}

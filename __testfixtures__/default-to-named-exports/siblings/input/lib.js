export default function lib() {}

export default function AndroidButton() {}

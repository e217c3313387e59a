export default function Card() {}

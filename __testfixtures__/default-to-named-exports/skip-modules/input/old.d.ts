export default function old(): void;

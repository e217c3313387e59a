export default function native(): void;

export const userCard = (name: string) => name;

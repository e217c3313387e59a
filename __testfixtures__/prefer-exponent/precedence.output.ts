const gain = 10 ** (decibels / 20);
const negative = -((-x) ** 2);
const digits = (2 ** 8).toFixed(0);
const tower = (a ** b) ** c ** d;
const later = async () => (await base) ** (count as number);

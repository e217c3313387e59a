const gain = Math.pow(10, decibels / 20);
const negative = -Math.pow(-x, 2);
const digits = Math.pow(2, 8).toFixed(0);
const tower = Math.pow(Math.pow(a, b), Math.pow(c, d));
const later = async () => Math.pow(await base, count as number);

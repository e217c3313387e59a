export const toGain = (decibels: number): number => Math.pow(10, decibels / 20);

export const energy = (left: number, right: number): number => Math.pow(-left, 2) + Math.pow(right /* mono */, 2);

export const hypotenuse = (sides: [number, number]): number => Math.pow(Math.pow(sides[0], 2) + sides[1] ** 2, 0.5);

export const power = (operands: [number, number]): number => Math.pow(...operands);

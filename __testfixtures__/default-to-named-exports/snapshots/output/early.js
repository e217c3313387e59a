export const earlyDefault = early;
var early = 1;

const area = Math.pow(radius /* in metres */, 2);
const volume = Math.pow(
  side, // every side is the same
  3,
);

const a = Math.pow(
  first +
    second,
  2,
);

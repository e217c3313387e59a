const a = (first +
  second) ** 2;

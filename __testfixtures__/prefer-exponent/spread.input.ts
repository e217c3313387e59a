Math.pow(...base, 2);

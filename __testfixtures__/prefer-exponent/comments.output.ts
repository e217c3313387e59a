const area = radius /* in metres */ ** 2;
const volume = side /* every side is the same */ ** 3;

let count = 1;
export default count;
count = 2;

var settled = 1;
if (settled) settled = 2;
export default settled;

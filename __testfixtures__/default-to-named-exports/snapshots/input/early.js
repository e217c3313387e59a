export default early;
var early = 1;

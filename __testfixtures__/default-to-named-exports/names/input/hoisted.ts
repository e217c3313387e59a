export default hoisted;
function hoisted() {}

const commented = 1
// Why it is exported.
export default commented

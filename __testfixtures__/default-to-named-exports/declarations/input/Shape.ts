export default /* base */ abstract class Shape {}

export /* base */ abstract class Shape {}

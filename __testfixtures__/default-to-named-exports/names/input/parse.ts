/** Parses. */
function parse() {}

export default parse;

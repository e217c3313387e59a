import parse from './parse';
export default parse;

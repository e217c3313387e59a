export default 'not found';

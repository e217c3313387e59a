export default { title: 'Card' };

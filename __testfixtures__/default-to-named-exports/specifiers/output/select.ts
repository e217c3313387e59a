export { default as select } from 'react-select';

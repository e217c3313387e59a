export { default } from 'react-select';

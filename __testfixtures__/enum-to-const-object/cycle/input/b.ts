import { Mode } from './a';
console.log(Mode.On);

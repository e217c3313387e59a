export default interface Options { size: number }

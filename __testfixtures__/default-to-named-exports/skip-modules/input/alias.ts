namespace Shapes { export class Circle {} }
export default Shapes.Circle;

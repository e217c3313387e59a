const tag = (..._: unknown[]) => {};
@tag
class Box {}
interface Box { label?: string }
namespace Box { export const empty = 0; }
export default Box;

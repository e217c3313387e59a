enum OnlyValues { Yes = 'yes', No = 'no' }
enum Size { Small = 's', Large = 'l' }
declare const current: Size;
declare function either<T>(a: T, b: T): { value: T };
declare function fixed<T>(a: T[], b: NoInfer<T>): { value: T };
declare class Draft<T> {
  set<K extends keyof T>(key: K, value: T[K]): this;
}

export const same = OnlyValues.Yes.length + OnlyValues.No.length;
export const draft = new Draft<{ size: Size }>().set('size', Size.Small);
export const settled = [either(current, Size.Small), fixed([current], Size.Small)];
export const open = either(Size.Small, Size.Small);
open.value = Size.Large;

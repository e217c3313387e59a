declare function save(value?: unknown): Promise<number>;
declare function next(): boolean;
declare function pair(): [number, (value: number) => void];
declare function remember<Callback>(callback: Callback): Callback;
declare const settings: { level: number; name: string; size: number };

export async function locals() {
  const start = Date.now();
  const saved = await save();
  const took = Date.now() - start;
  console.log(saved, took);
}

export function shared() {
  const used = 1, logged = 2;
  let counted = 0;
  counted++;
  const pending = save();
  console.log(used, logged, counted, pending);
  return used;
}

export function parts() {
  const { level, name } = settings;
  const { size, ...others } = settings;
  const [value, setValue] = pair();
  console.log(level, size, value);
  setValue(name.length);
  return others;
}

export function bindings(text: string) {
  try {
    JSON.parse(text);
  } catch (error: unknown) {
    console.error(error);
    throw new Error('unreadable');
  }
  try {
    JSON.parse(text);
  } catch (error) {
    console.error(error);
    throw error;
  }
}

export function callbacks() {
  save().catch((error) => {
    console.error(error);
    next();
  });
  [1].forEach((item, index) => {
    console.log(item);
    save(index);
  });
  const given = remember((value: number) => console.log(value));
  given(1);
}

export function branches() {
  console.log(next() ? 'a' : 'b');
  console.log(next() && 'a');
  console.log(settings.level ? `${next()}` : 'b');
  console.log(settings.level || next());
  console.log(next() ? 1 : next());
}

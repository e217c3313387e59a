declare function save(value?: unknown): Promise<number>;
declare function next(): boolean;
declare function pair(): [number, (value: number) => void];
declare function remember<Callback>(callback: Callback): Callback;
declare const settings: { level: number; name: string; size: number };

export async function locals() {
  await save();
}

export function shared() {
  const used = 1;
  let counted = 0;
  counted++;
  void save();
  return used;
}

export function parts() {
  const { name } = settings;
  const { size, ...others } = settings;
  const [, setValue] = pair();
  setValue(name.length);
  return others;
}

export function bindings(text: string) {
  try {
    JSON.parse(text);
  } catch {
    throw new Error('unreadable');
  }
  try {
    JSON.parse(text);
  } catch (error) {
    throw error;
  }
}

export function callbacks() {
  save().catch(() => {
    next();
  });
  [1].forEach((item, index) => {
    save(index);
  });
  const given = remember((value: number) => {});
  given(1);
}

export function branches() {
  next();
  next();
  if (settings.level) {
    next();
  }
  if (!settings.level) {
    next();
  }
  if (!next()) {
    next();
  }
}

/* eslint-disable @typescript-eslint/no-explicit-any */
// eslint-enable @typescript-eslint/no-explicit-any
export let loose: any;

try {
  // goes
  JSON.parse('');
} catch {
  // the first stays
  // goes
}
export function noop() { /* */ }
export const object = { /* goes */ };
switch (loose) { /* stays */ }
switch (loose) {
  case 1:
    noop();
  // Falls Through
  case 2:
    noop();
  // No Default
}

// @deno-types="./a.d.ts"
noop(); // $ExpectType void
// Stryker disable next-line all
noop(); // gitleaks:allow
// some-new-tool-ignore-next-line
noop(); // goes

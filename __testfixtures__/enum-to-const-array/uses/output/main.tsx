import { Color } from "./color"
declare const Dot: (props: { color: Color }) => any
export const counts: Record<Color, number> = { red: 1, "sky-blue": 2 }
export type Warm = "red" | "sky-blue" | "red"
export const dot = <Dot color="red" />
export const text = `is-dark ${"red".length} ${"red".length}`
export const every = Object.values(Color)

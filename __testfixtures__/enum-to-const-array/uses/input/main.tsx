import { Color, Tone } from "./color"
import * as all from "./color"
declare const Dot: (props: { color: Color }) => any
export const counts: Record<Color, number> = { [Color.Red]: 1, [Color.SkyBlue]: 2 }
export type Warm = Color.Red | typeof Color.SkyBlue | import("./color").Color.Red
export const dot = <Dot color={Color.Red} />
export const text = `is-${Tone.Dark} ${Color["Red"].length} ${all.Color.Red.length}`
export const every = Object.values(Color)

import {LIMIT} from "./parse"
import {Parser} from "./parse"
export const tight = [LIMIT, Parser]

import { type Context } from './log';

export function main(context: Context) {
}

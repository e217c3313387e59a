import { out, print, type Context } from './log';

export function main(context: Context) {
  out.log('imported alias');
  print('imported method');
  context.terminal.log('typed elsewhere');
}

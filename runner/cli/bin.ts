import { main } from './main.js';

let isOutputLost = false;
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early. The run still finishes, and its exit code stands.
    if (error.code === 'EPIPE' || isOutputLost) return;
    isOutputLost = true;
    process.exitCode = 2;
    const why = /^E[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
    if (stream === process.stdout) process.stderr.write(`error: The output could not be written: ${why}.\n`);
  });
}

// If a codemod waits for a promise that never settles, Node leaves without another word.
const unfinished = (): void =>
  void process.stderr.write('The run stopped early: it waits for something that never comes.\n');
process.exitCode = 2;
process.once('beforeExit', unfinished);

void main(process.argv.slice(2)).then((code) => {
  process.off('beforeExit', unfinished);
  process.exitCode = isOutputLost ? 2 : code;
  // By then all output is written, and taking the heap apart would only cost time.
  if (process.listenerCount('beforeExit') === 0) process.once('beforeExit', () => process.exit());
});

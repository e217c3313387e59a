import { main } from './main.js';

for (const stream of [process.stdout, process.stderr]) {
  // A reader such as `head` may leave early. The run still finishes, and its exit code stands.
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

// If a codemod waits for a promise that never settles, Node leaves without another word.
const unfinished = (): void =>
  void process.stderr.write('The run stopped early: it waits for something that never comes.\n');
process.exitCode = 2;
process.once('beforeExit', unfinished);

void main(process.argv.slice(2)).then((code) => {
  process.off('beforeExit', unfinished);
  process.exitCode = code;
  // By then all output is written, and taking the heap apart would only cost time.
  if (process.listenerCount('beforeExit') === 0) process.once('beforeExit', () => process.exit());
});

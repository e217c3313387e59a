import v8 from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import type { Finding } from '../report.js';
import { emptyProposal, Transformer, type Proposal, type Task } from '../transform.js';

/** What one file's turn gave. It can be sent between threads. */
export interface Turn {
  index: number;
  isStopped: boolean;
  changed: string[];
  /** Missing where the file was scanned and there is nothing else to say. */
  outcome: Proposal | Uint8Array | undefined;
}

/** In a longer run, outcomes wait outside the heap: the more that lives there, the longer V8 lets dead trees pile up. */
export const isLongRun = (files: readonly string[]): boolean => files.length > 3000;

function toTurn(index: number, proposal: Proposal, isPacked: boolean): Turn {
  const { texts, findings, errors, isStopped } = proposal;
  const turn = { index, isStopped, changed: [...texts.keys()], outcome: undefined };
  if (texts.size + findings.length + errors.length === 0) return turn;
  // A finding's details are the codemod's own, and may hold what only JSON can leave out.
  const plain = { ...proposal, findings: JSON.parse(JSON.stringify(findings)) as Finding[] };
  // The copy frees the larger buffer that zlib wrote into.
  return { ...turn, outcome: isPacked ? new Uint8Array(deflateRawSync(v8.serialize(plain), { level: 1 })) : plain };
}

export function proposalOf({ outcome }: Turn, path: string): Proposal {
  if (ArrayBuffer.isView(outcome)) return v8.deserialize(inflateRawSync(outcome)) as Proposal;
  return outcome ?? { ...emptyProposal(), scanned: [path] };
}

/** Takes files from a counter that all threads share, until none is left or one says to stop. */
export async function* takeTurns(
  task: Task,
  files: readonly string[],
  counter: Int32Array,
  workspace: DiskWorkspace,
): AsyncGenerator<Turn> {
  for (let index = Atomics.add(counter, 0, 1); index < files.length; index = Atomics.add(counter, 0, 1)) {
    const transformer = new Transformer(task, workspace);
    await transformer.file(files[index]!);
    if (transformer.proposal.isStopped) Atomics.store(counter, 0, files.length);
    yield toTurn(index, transformer.proposal, isLongRun(files));
  }
}

import v8 from 'node:v8';
import type { Finding } from '../contract/report.js';
import type { DiskWorkspace } from '../files/disk-workspace.js';
import { pack, packText, unpack, type Packed, type PendingText } from '../files/packed.js';
import { emptyProposal, type ProposedChanges } from './proposal.js';
import { Transformer, type FileJob } from './transformer.js';

/** What one file's turn gave. It can be sent between threads. */
export interface Turn {
  index: number;
  isStopped: boolean;
  spansFiles: boolean;
  /** The new text of each changed file. */
  results: [path: string, result: PendingText][];
  /** Without its texts. Missing where the file was scanned and there is nothing else to say. */
  outcome: ProposedChanges | Packed | undefined;
}

/** In a longer run, outcomes wait outside the heap: the more that lives there, the longer V8 lets dead trees pile up. */
export const isLongRun = (files: readonly string[]): boolean => files.length > 3000;

function toTurn(index: number, proposal: ProposedChanges, isPacked: boolean): Turn {
  const { texts, findings, errors, isStopped, spansFiles } = proposal;
  const results: Turn['results'] = [...texts].map(([path, text]) => [path, isPacked ? packText(text) : text]);
  const turn = { index, isStopped, spansFiles, results, outcome: undefined };
  if (texts.size + findings.length + errors.length === 0) return turn;
  // A finding's details are the codemod's own, and may hold what only JSON can leave out.
  const plain = { ...proposal, texts: new Map(), findings: JSON.parse(JSON.stringify(findings)) as Finding[] };
  return { ...turn, outcome: isPacked ? pack(v8.serialize(plain)) : plain };
}

/** Without its texts. */
export function proposalOf({ outcome }: Turn, path: string): ProposedChanges {
  if (outcome && 'deflated' in outcome) return v8.deserialize(unpack(outcome)) as ProposedChanges;
  return outcome ?? { ...emptyProposal(), scanned: [path] };
}

/** Takes files from a counter that all threads share, until none is left or one says to stop. */
export async function* takeTurns(
  job: FileJob,
  files: readonly string[],
  counter: Int32Array,
  workspace: DiskWorkspace,
): AsyncGenerator<Turn> {
  for (let index = Atomics.add(counter, 0, 1); index < files.length; index = Atomics.add(counter, 0, 1)) {
    const transformer = new Transformer(job, workspace);
    await transformer.file(files[index]!);
    if (transformer.proposal.isStopped) Atomics.store(counter, 0, files.length);
    yield toTurn(index, transformer.proposal, isLongRun(files));
  }
}

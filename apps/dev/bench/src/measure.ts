const WARM_UP_MS = 200;
const ROUND_MS = 30;
const ROUNDS = 15;

export interface Comparison {
  oursPerSecond: number;
  peerPerSecond: number;
  /** The median of the rounds' own ratios, which holds up when the machine's load changes during a run. */
  ratio: number;
}

/** A task is told how many calls came before, so that it can take its inputs in turn. */
export type Task = (call: number) => unknown;

function callsPerSecond(task: Task, durationMs: number): number {
  const start = performance.now();
  let calls = 0;
  let elapsedMs = 0;
  // Batches grow so that reading the clock costs a fast task next to nothing.
  for (let batch = 1; elapsedMs < durationMs; batch = Math.ceil(calls / 8)) {
    for (let i = 0; i < batch; i++) {
      // Looking at the result keeps the optimizer from dropping the call.
      if (task(calls++) === undefined) throw new Error('A measured task must return its result');
    }
    elapsedMs = performance.now() - start;
  }
  return (calls / elapsedMs) * 1000;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Times two synchronous tasks in short alternating rounds, so that other work on the machine slows both alike. */
export function compare(ours: Task, peer: Task): Comparison {
  callsPerSecond(ours, WARM_UP_MS);
  callsPerSecond(peer, WARM_UP_MS);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: callsPerSecond(ours, ROUND_MS),
    peer: callsPerSecond(peer, ROUND_MS),
  }));
  return {
    oursPerSecond: median(rounds.map((round) => round.ours)),
    peerPerSecond: median(rounds.map((round) => round.peer)),
    ratio: median(rounds.map((round) => round.ours / round.peer)),
  };
}

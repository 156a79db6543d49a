// How the ranks end when some have failed, with one message between them.
import { setTimeout as sleep } from "node:timers/promises";
import { integerFrom } from "../library.js";
import type { World } from "./world.js";

// In milliseconds: the wait for the other ranks to end too, for their claims to speak, and for a speaker to end the job.
const [PATIENCE, CLAIMS, SPEECH] = [1000, 400, 5000];
const POLL = 2;

/**
 * If all ranks arrive here, as with bad input, the first that has failed reports, and they end in good order.
 * Otherwise the others are waiting for one that has failed. That one reports, and has them killed.
 */
export async function endTogether(world: World, code: number, report: () => void): Promise<void> {
  const { call, rank, size, sideChannel, handles } = world;
  // MPI holds these addresses between calls, so the arrays lie outside the heap, where they do not move.
  const votes = new Int32Array(new ArrayBuffer(8)).fill(code === 0 ? size : rank);
  const request = new BigUint64Array(new ArrayBuffer(8));
  call.MPI_Iallreduce(votes, votes.subarray(1), 1, handles.MPI_INT, handles.MPI_MIN, sideChannel, request);
  const allArrive = async (milliseconds: number): Promise<boolean> => {
    for (const deadline = performance.now() + milliseconds; performance.now() < deadline; await sleep(POLL))
      if (integerFrom((done) => call.MPI_Test(request, done, null))) return true;
    return false;
  };
  const ranks = [...Array(size).keys()];
  const hasClaimed = (other: number): boolean =>
    integerFrom((found) => call.MPI_Iprobe(other, 0, sideChannel, found, null)) !== 0;
  const arriveAfterClaims = async (): Promise<boolean> => {
    if (ranks.some(hasClaimed)) return allArrive(SPEECH);
    for (const other of ranks)
      if (other !== rank) call.MPI_Isend(null, 0, handles.MPI_INT, other, 0, sideChannel, new BigUint64Array(1));
    return (await allArrive(CLAIMS)) || (ranks.slice(0, rank).some(hasClaimed) && allArrive(SPEECH));
  };

  const isOrderly = (await allArrive(code === 0 ? Infinity : PATIENCE)) || (await arriveAfterClaims());
  if (!isOrderly || votes[1] === rank) report();
  if (isOrderly) world.end();
  else world.abort(code);
}

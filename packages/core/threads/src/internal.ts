// For the other packages of wgfem. Any release may change it.
export { allocate, share } from "./memory.js";
export { availableCores, availableMemory, startWorker } from "./platform.js";
export { serve } from "./serve.js";
export { Team, WorkerError } from "./team.js";
export { alone, Thread, type Steps } from "./thread.js";

export { allocate, share } from "./memory.js";
export { availableCores, availableMemory, startWorker, type WorkerLike } from "./platform.js";
export { serve } from "./serve.js";
export { Team, WorkerError, type TeamOptions } from "./team.js";
export { alone, Thread, type Steps } from "./thread.js";

export type { WorkerLike } from "./platform.js";

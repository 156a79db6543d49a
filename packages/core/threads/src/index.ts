export { availableCores, type WorkerLike } from "./platform.js";

// The module that a solve's workers run, unless it is given `createWorker`. Each loads its scheme by URL.
import { serveSchemes } from "./parallel/serve.js";

serveSchemes([]);

// For the start command, the tests and the benchmark.
export { findChromium, launchChromium } from "./chromium.js";
export { buildSite, serveSite } from "./site.js";

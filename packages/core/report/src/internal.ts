// For the other packages of wgfem. Any release may change it.
export { htmlBlocks, htmlPage, type Block } from "./html.js";
export { studyBlocks } from "./study-report.js";
export { describeMesh, summaryBlocks } from "./summary.js";
export { formatNumber } from "./table.js";

export { cellValuesCsv } from "./cell-values.js";
export { htmlBlocks, htmlPage, type Block } from "./html.js";
export { toLatex } from "./latex.js";
export { solutionHtml, type ReportOptions } from "./solution-report.js";
export { studyConvergence, studyTable, type Level } from "./study.js";
export { studyBlocks, studyHtml, studySvg } from "./study-report.js";
export { describeMesh, summaryBlocks, summaryMarkdown, summaryText } from "./summary.js";
export { formatNumber, toCsv, toMarkdown, toText, type Table } from "./table.js";

export { cellValuesCsv } from "./cell-values.js";
export { toLatex } from "./latex.js";
export { solutionHtml, type ReportOptions } from "./solution-report.js";
export { studyConvergence, studyTable, type Level } from "./study.js";
export { studyHtml, studySvg } from "./study-report.js";
export { summaryMarkdown, summaryText } from "./summary.js";
export { toCsv, toMarkdown, toText, type Table } from "./table.js";

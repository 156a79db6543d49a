export { cellValuesCsv } from "./cell-values.js";
export { tableLatex } from "./latex.js";
export type { ReportOptions } from "./problem.js";
export { solutionHtml, type SolutionReportOptions } from "./solution-report.js";
export { studyConvergence, type StudyLevel } from "./study.js";
export { studyHtml, studySvg } from "./study-report.js";
export { studyTable } from "./study-table.js";
export { summaryMarkdown, summaryText } from "./summary.js";
export { tableCsv, tableMarkdown, tableText, type Table, type TableCell, type TableColumn } from "./table.js";

export { type ReportOptions, type WrittenReport, writeReport } from "./write-report.js";

// For the command line. It is not published, and may change.
export { UniqueNames } from "./text/unique-names.js";

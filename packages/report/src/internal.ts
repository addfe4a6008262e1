// For the command line. It is not published, and may change.
export { tryLock } from "./disk/lock.js";
export { UniqueNames } from "./text/unique-names.js";

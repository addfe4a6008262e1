// For the command line. It is not published, and may change.
export { tryLock } from "./disk/lock.js";
export { UniqueNames } from "./text/unique-names.js";
export { Network } from "./fold/network.js";
export { PlanView } from "./plan/view.js";
export { plainText } from "./text/html.js";
export { modelSentence } from "./text/model.js";
export { bound, counted, formatAmount, formatCount, formatNumber, formatUse } from "./text/numbers.js";
export { demandNote, trafficSentences, unitDoubt } from "./traffic/sentences.js";
export { isOver, TrafficView, worstOf } from "./traffic/view.js";

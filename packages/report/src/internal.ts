// For the command line. It is not published, and may change.
export { tryLock } from "./disk/lock.js";
export { UniqueNames } from "./text/unique-names.js";
export { Network } from "./fold/network.js";
export { PlanView } from "./plan/view.js";
export { plainText } from "./text/html.js";
export { modelSentence } from "./text/model.js";
export { bound, formatAmount, formatNumber, formatUse } from "./text/numbers.js";
export { demandSentence, trafficSentences } from "./traffic/sentences.js";
export { isOver, TrafficView, worstOf } from "./traffic/view.js";

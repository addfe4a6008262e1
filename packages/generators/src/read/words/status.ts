import { STATUS_WORDS, TOTAL_WORDS } from "./vocabulary.js";
import { Lexicon, remembering } from "./words.js";

const STATUSES = new Lexicon(STATUS_WORDS);
const TOTALS = new Lexicon({ total: TOTAL_WORDS });

/** True for "In service", false for "Planned" or "not connected", and undefined if the words do not tell. */
export const isInService = remembering((text): boolean | undefined => {
  if (/^IS(-\w+)?$/.test(text)) return true;
  const kinds = STATUSES.wordsOf(text).map((word) => STATUSES.kindOf(word));
  const negated = kinds.includes("not") || (/^(no|non)\b/i.test(text) && kinds.length > 1);
  if (negated) return kinds.includes("live") ? false : undefined;
  const live = kinds.indexOf("live");
  if (kinds.includes("change")) return live === 0 ? true : undefined;
  if (kinds.includes("gone")) return kinds.includes("future") ? undefined : false;
  // "Planned to go live", but "Live, a second is planned".
  if (kinds.includes("future")) return live >= 0 && live < kinds.indexOf("future");
  return live >= 0 ? true : undefined;
});

/** What may stand beside a status in a note: a date, a speed, or a word for a link. */
const BESIDE =
  /^(\d+|q|h|[kmgt](b|bps|bit|be|e)?|s|x|oc|stm|for|in|on|since|by|under|links?|lines?|circuits?|connections?|routes?|fib(re|er)|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)$/;

/** Whether a note or a heading says just that a link is out of service: "Future link", but not "upgrade planned". */
export const notesOutOfService = remembering((text): boolean => {
  const words = STATUSES.wordsOf(text);
  const vague = /^(no|non|nein|nee|нет|否|false|hs|plan|order|design|reserved|pending|development|projet)$/;
  return (
    isInService(text) === false &&
    !words.some((word) => vague.test(word)) &&
    words.every((word) => STATUSES.kindOf(word) ?? BESIDE.test(word))
  );
});

/** Whether a column's name asks for a status, as "is_active" or "Planned?" do, but not "RSVP enabled". */
export const asksStatus = remembering((name): boolean => {
  const words = STATUSES.wordsOf(name).filter((word) => !/^(is|link|circuit|flag|y|n)$/.test(word));
  return (
    isInService(name) !== undefined &&
    words.length > 0 &&
    words.every(
      (word) => STATUSES.kindOf(word) && !/^([a-z]{1,2}|down|order|plan|design|current|reserved)$/.test(word),
    )
  );
});

/** "Total", but also "North Total" and "Total capacity". */
export const mentionsTotal = remembering((text): boolean =>
  TOTALS.wordsOf(text).some((word) => TOTALS.kindOf(word)),
);

/** Nothing but such a word. */
export function isTotal(text: string): boolean {
  return (
    mentionsTotal(text) &&
    TOTALS.wordsOf(text).every((word) => TOTALS.kindOf(word) ?? /^(general|общии)$/.test(word))
  );
}

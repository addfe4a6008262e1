import * as engine from "@plsr/engine";
import * as generators from "@plsr/generators";
import * as report from "@plsr/report";

/** What a plugin gets when it imports plsr: this very copy, wherever its file lies. */
export const LIBRARIES = {
  plsr: { ...engine, ...generators, ...report },
  "plsr/engine": engine,
  "plsr/generators": generators,
  "plsr/report": report,
};

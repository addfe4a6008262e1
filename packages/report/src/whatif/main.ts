// The script of the what-if page: actions make the state, the state makes a question, and its answer is drawn.
import type { Answer } from "@plsr/engine/internal";
import { distinctUntilChanged, EMPTY, fromEvent, map, merge, scan, startWith, switchMap, tap } from "rxjs";
import { readAddress, UNCHANGED, writeAddress } from "../explore/address.js";
import type { ExploreData } from "../explore/data.js";
import { readerActions } from "./actions.js";
import { showControls } from "./controls.js";
import { byId, field, fill } from "./dom.js";
import { startEngine } from "./engine.js";
import { LiveMap } from "./map.js";
import type { Outcome } from "./protocol.js";
import { showDetails, showHeadlines } from "./results.js";
import { type Action, reduce, type Store } from "./store.js";
import { type Situation, situationOf, subjectsOf } from "./subject.js";

const data = JSON.parse(document.querySelector("main script")?.textContent ?? "") as ExploreData;
const subjects = subjectsOf(data);
const [ask, liveMap] = [startEngine(), new LiveMap()];
let situation: Situation | undefined;
let lastAnswer: Answer | undefined;

function openAddress(): Action {
  try {
    return {
      do: "open",
      state: readAddress(
        location.hash,
        subjects.map((subject) => subject?.network.topology),
      ),
    };
  } catch (error) {
    return {
      do: "open",
      state: UNCHANGED,
      message: `This page’s address is damaged: ${(error as Error).message}. The unchanged network is shown instead.`,
    };
  }
}

function showStore({ state, past, message }: Store): void {
  // A damaged address stays, so that the reader can mend it.
  if (message === undefined) history.replaceState(null, "", `#${writeAddress(state)}`);
  fill("message", message);
  field("run").value = String(state.run);
  byId("undo").setAttribute("aria-disabled", String(past.length === 0));
  byId("explorer").hidden = !subjects[state.run];
  for (const note of document.querySelectorAll<HTMLElement>("[data-too-large]"))
    note.hidden = note.dataset.tooLarge !== String(state.run);
}

function showOutcome(asked: Situation, outcome: Outcome): void {
  lastAnswer = "answer" in outcome ? outcome.answer : undefined;
  if ("error" in outcome) fill("message", `This cannot be computed: ${outcome.error}.`);
  liveMap.show(asked, lastAnswer);
  showHeadlines(asked, lastAnswer);
  showDetails(asked, lastAnswer);
  byId("explorer").setAttribute("aria-busy", "false");
}

merge(
  readerActions(() => situation, liveMap),
  fromEvent(window, "hashchange").pipe(startWith(null), map(openAddress)),
)
  .pipe(
    scan(reduce, { state: UNCHANGED, past: [] }),
    tap(showStore),
    map(({ state }) => state),
    distinctUntilChanged(),
    switchMap((state) => {
      const subject = subjects[state.run];
      const isNew = subject !== situation?.subject;
      const asked = (situation = subject && situationOf(state, subject));
      if (!asked) return EMPTY;
      if (isNew) lastAnswer = undefined;
      byId("explorer").setAttribute("aria-busy", "true");
      showControls(asked);
      showHeadlines(asked, lastAnswer, false);
      if (isNew) liveMap.show(asked);
      return ask(asked.subject, asked.question).pipe(tap((outcome) => showOutcome(asked, outcome)));
    }),
  )
  .subscribe();

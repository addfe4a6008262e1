import type { Answer, Question, WhatIf } from "@plsr/engine/internal";

/** To the worker. A request ends the work on any earlier one. */
export interface Request {
  id: number;
  /** With the first question about another case. */
  open?: ConstructorParameters<typeof WhatIf>[0];
  question: Question;
}

export type Outcome = { answer: Answer } | { error: string };

export type Reply = { id: number } & Outcome;

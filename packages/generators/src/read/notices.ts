import type { Notice } from "@plsr/engine";

/** "1 loop", "2 loops". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Gathers what reading changed or assumed. */
export class Notices {
  readonly list: Notice[] = [];

  /** Does nothing for a count of 0. */
  add(code: string, count: number, message: string): void {
    if (count > 0) this.list.push({ code, count, message });
  }
}

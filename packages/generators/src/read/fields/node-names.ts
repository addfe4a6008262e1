import type { Notice, TopologyNode } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import levenshtein from "fastest-levenshtein";
import { listed } from "../common/notices.js";
import { type Place, refuse } from "../common/raw.js";

const spelled = (name: string): string => name.trim().normalize("NFC");

/** Without what people vary unawares: letter case, spacing, and zeros around a number. */
export function looseName(id: string): string {
  const name = id.normalize("NFKC").toLowerCase().replace(/\.$/, "");
  return /^\d+(\.0+)?$/.test(name)
    ? name.replace(/^0+(?=\d)|\.0+$/g, "")
    : name.replace(/(?<!\d)[\s_-]+|[\s_-]+(?!\d)/g, "");
}

/** Finds nodes by id, else by label, else by either in another letter case or spacing. */
export class NodeNames {
  private readonly exact = new Map<string, string[]>();
  private readonly loose = new Map<string, string[]>();

  private readonly remedy: string;

  readonly count: number;

  constructor(nodes: readonly TopologyNode[], notices: readonly Notice[] = []) {
    this.count = nodes.length;
    const down = notices.some(({ code }) => code === "out-of-service")
      ? "if all its links were left out as not in service, --status all keeps them; else "
      : "";
    this.remedy = `${down}name nodes by their ids or labels, which plsr convert shows`;
    const add = (names: Map<string, string[]>, name: string, id: string): void => {
      const ids = names.get(name) ?? [];
      if (ids.at(-1) !== id) ids.push(id);
      names.set(name, ids);
    };
    for (const { id, label } of nodes) {
      if (label) add(this.exact, spelled(label), id);
      for (const name of label ? [id, label] : [id]) add(this.loose, looseName(name), id);
    }
    for (const { id } of nodes) this.exact.set(spelled(id), [id]);
    for (const { id } of nodes) this.exact.set(id, [id]);
  }

  private idsOf(name: string): string[] | undefined {
    return this.exact.get(name) ?? this.exact.get(spelled(name)) ?? this.loose.get(looseName(name));
  }

  has(name: string): boolean {
    return this.idsOf(name) !== undefined;
  }

  /** A name that a slip of the hand could have turned into this one. */
  private closeTo(name: string): string | undefined {
    const names = [...this.exact.keys()];
    const folded = names.map((known) => known.toLowerCase());
    const nearest = levenshtein.closest(name.toLowerCase().slice(0, 200), folded) as string | undefined;
    const allowed = /^\d+$/.test(name) ? 0 : Math.min(3, Math.round(name.length / 3.5));
    const close = nearest !== undefined && levenshtein.distance(name.toLowerCase(), nearest) <= allowed;
    return close ? names[folded.indexOf(nearest)] : undefined;
  }

  /** `missing` words the refusal of an unknown name, and `remedy` ends it where no name is close. */
  idOf(name: string, place: Place, missing: (name: string) => string, remedy: string): string {
    const ids = this.idsOf(name);
    if (ids?.length === 1) return ids[0];
    if (ids) refuse(place, `the label ${show(name)} belongs to the nodes ${listed(ids)}; use an id`);
    const close = this.closeTo(name);
    return refuse(
      place,
      `${missing(show(name))}; ${close === undefined ? remedy : `did you mean ${show(close)}?`}`,
    );
  }

  /** For a file that refers to a network's nodes. */
  inNetwork(name: string, place: Place): string {
    return this.idOf(name, place, (shown) => `the network has no node ${shown}`, this.remedy);
  }
}

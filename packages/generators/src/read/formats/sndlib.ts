import { counted } from "../common/notices.js";
import { readUnit, unitName } from "../values/units.js";
import type { Attributes, RawNetwork, ReadContext } from "../common/raw.js";

/** SNDlib writes 0 where nothing is installed. Such a link takes the first module that could be bought. */
export function linkCapacity(installed: string, firstModule: string): Attributes {
  const [own, offered] = [installed, firstModule].map((text) => (Number(text) === 0 ? "" : text));
  return new Map([
    ["capacity", own || offered],
    ["installed", own],
    ["module", offered],
  ]);
}

export function reportModules({ edges }: RawNetwork, { notices, options }: ReadContext): void {
  if (options.capacityAttr !== undefined) return;
  const count = edges.filter(
    ({ attributes }) => !attributes.get("installed") && attributes.get("module"),
  ).length;
  notices.add(
    "module-capacity",
    count,
    `Took the first module's capacity for ${counted(count, "link")} with none installed.`,
  );
}

/** From a word such as MBITPERSEC. */
export function unitFromMeta(word: string): string | undefined {
  return unitName(readUnit(word));
}

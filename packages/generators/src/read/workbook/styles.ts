import { descend, walkXml } from "../formats/xml.js";
import { Formatted } from "../values/quantity.js";
import { findUnit } from "../values/units.js";

/** What a cell's style changes about its meaning. */
export interface Style {
  struck: boolean;
  /** The number as the cell shows it, if its format adds a unit. */
  withUnit?: (value: number) => Formatted;
}

/** From a format such as `0.0 "Gbps"`, `0\G` or `#,##0,,"Mbps"`, where each last comma divides by 1,000. */
function unitFormat(code: string): Style["withUnit"] {
  const sections = code.split(";").map((section) => {
    const [, digits = "", text = ""] = /([#0?][#0?.,]*)(.*)/s.exec(section.replace(/\[[^\]]*\]/g, "")) ?? [];
    const literal = text
      .replace(/_.|\*./g, "")
      .replace(/["\\]/g, "")
      .trim();
    const unit = /["\\]/.test(text) ? findUnit(`(${literal})`, "name")?.unit : undefined;
    // A lone "m" or "k" is metres or money.
    return unit && !/^[mk]$/.test(literal)
      ? unit / 1000 ** (digits.length - digits.replace(/,+$/, "").length)
      : undefined;
  });
  const [unit] = sections;
  return unit === undefined ? undefined : (value) => new Formatted(value, unit);
}

/** By the number that cells refer to. */
export function readStyles(xml: string | undefined): Style[] {
  const formats = new Map<string | undefined, Style["withUnit"]>();
  const struck: boolean[] = [];
  const styles: Style[] = [];
  if (xml === undefined) return styles;
  walkXml(xml, "styleSheet", {
    numFmt({ attributes }, parent) {
      if (parent?.name === "numFmts")
        formats.set(attributes.numFmtId, unitFormat((attributes.formatCode ?? "").slice(0, 255)));
    },
    font(font, parent) {
      const strike = descend(font, "strike");
      if (parent?.name === "fonts")
        struck.push(strike !== undefined && !/^(0|false)$/.test(strike.attributes.val ?? ""));
    },
    xf({ attributes }, parent) {
      if (parent?.name === "cellXfs")
        styles.push({
          struck: struck[Number(attributes.fontId)] ?? false,
          withUnit: formats.get(attributes.numFmtId),
        });
    },
  });
  return styles;
}

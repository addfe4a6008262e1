import type { Topology } from "@plsr/engine";
import { textOf } from "../values/quantity.js";

/** What a graph's own attributes say of the whole network, in any format that has such. */
export function declaredIn(
  get: (name: string) => unknown,
): Pick<Topology, "name" | "unit" | "duplex" | "metric"> {
  const text = (name: string): string | undefined => {
    const value = get(name);
    return typeof value === "string" && value !== "" ? value : undefined;
  };
  return {
    name: text("name") ?? text("label"),
    unit: text("unit") ?? text("capacity_unit"),
    duplex: /^(true|1)$/i.test(textOf(get("duplex"))),
    metric: text("metric"),
  };
}

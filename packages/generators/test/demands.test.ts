import { describe, expect, it } from "vitest";
import { readDemands } from "../src/index.js";
import { fixture } from "./support.js";

const topology = {
  nodes: [
    { id: "0", label: "Oslo" },
    { id: "1", label: "Malmö" },
    { id: "2", label: "Tromsø" },
    { id: "3", label: "Hub" },
    { id: "4", label: "Hub" },
  ],
  edges: [],
};
const expected = [
  { source: "0", target: "1", weight: 3 },
  { source: "2", target: "0", weight: 1.5 },
];

describe("demands", () => {
  it.each([
    ["a list by id", "0,1,3\n2,0,1.5\n"],
    [
      "a list by label, with repeats and zeros",
      "from;to;Demand\nOslo;Malmö;1\nTromsø;Oslo;1,5\n0;1;2\n1;2;0\n1;1;9\n",
    ],
    ["a matrix", ",Oslo,Malmö,Tromsø\nOslo,0,3,0\nMalmö,0,0,0\nTromsø,1.5,0,0\n"],
    [
      "a matrix with a caption, blanks and totals",
      "Traffic\nfrom/to;Malmö;Oslo;Tromsø;Total\nOslo;3;-;;3\nMalmö;;;;0\nTromsø;;1,5;;1,5\nTotal;3;1,5;0;4,5\n",
    ],
    ["a matrix by id", ",0,1,2\n0,0,3,0\n1,0,0,0\n2,1.5,0,0\n"],
    ["a matrix without a corner", "Oslo Malmö Tromsø\nOslo 0 3 0\nMalmö 0 0 0\nTromsø 1.5 0 0\n"],
    [
      "a pivot table with margins",
      "to\\from,Oslo,Malmö,Tromsø,All\nMalmö,3,x,,3\nOslo,x,,1.5,1.5\nTromsø,,,x,0\nAll,3,0,1.5,4.5\n",
    ],
    ["a stacked frame", "level_0,level_1,0\nOslo,Malmö,3\nTromsø,Oslo,1.5\n"],
    ["R's table", '"","Var1","Var2","Freq"\n"1","Oslo","Malmö",3\n"2","Tromsø","Oslo",1.5\n'],
    ["JSON", JSON.stringify(expected)],
    ["SNDlib", fixture("nordic-sndlib.txt")],
    ["SNDlib XML", fixture("nordic-sndlib.xml")],
  ])("from %s", async (_, input) => expect((await readDemands(input, topology)).weights).toEqual(expected));

  it.each([
    "from,to,traffic (Mbps)\n0,1,3000\n2,0,1500\n",
    "from,to,demand,unit\n0,1,3,Gbps\n2,0,1500,Mbps\n",
    "0,1,3G\n2,0,1500 Mbit/s\n",
    "Mbps,Oslo,Malmö,Tromsø\nOslo,0,3000,0\nMalmö,0,0,0\nTromsø,1500,0,0\n",
  ])("go into the unit of the capacities: %j", async (text) => {
    expect((await readDemands(text, { ...topology, unit: "Gbit/s" })).weights).toEqual(expected);
  });

  it.each([
    ["Oslo,Malmö,1\nTromso,Oslo,1\n", 'line 2: the network has no node "Tromso"; did you mean "Tromsø"?'],
    [",Oslo,Malmo,Tromsø\nOslo,0,3,0\nMalmö,0,0,0\nTromsø,1,0,0\n", 'no node "Malmo"; did you mean "Malmö"?'],
    ["Oslo,Malmö,1\nLisboa,Oslo,1\n", /no node "Lisboa"; name nodes by their ids/],
    ["0,1,2,3\n1,0,2,3\n2,1,0,3\n3,2,1,0\n", "a matrix without node names"],

    ["Oslo,Hub,1\n", 'the label "Hub" belongs to the nodes "3", "4"; use an id'],
    ["0,1,-2\n", 'line 1: the weight "-2" is negative'],
    ["0,1,0\n", "no pair has a positive weight"],
    ["from,to,peak,mean\n0,1,2,3\n", 'cannot tell which of "peak", "mean" is the weight'],
    [fixture("nordic.gml"), "the file has no demands"],
  ])("refusal %#", (input, message) => expect(readDemands(input, topology)).rejects.toThrow(message));
});

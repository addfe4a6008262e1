import { InputError } from "@plsr/engine";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generate, readDemands, readTopology, writeTopology } from "../src/index.js";
import { fixture, noticesOf } from "./support.js";

const IGP = { igp: true };

/** As "a-b:10/1@5/7": the capacity, then the metric, each with the way back's if it differs. */
const brief = ({ edges }) =>
  edges
    .map(({ source, target, capacity, metric, reverse = {} }) => {
      const both = (there, back) => (back === undefined ? there : `${there}/${back}`);
      return `${source}-${target}:${both(capacity, reverse.capacity)}${metric ? `@${both(metric, reverse.metric)}` : ""}`;
    })
    .join(" ");
const read = async (text, options) => brief(await readTopology(text, options));

describe("one routed network in every format", () => {
  const arcs = [
    ["a", "b", 100, 10, "c1"],
    ["a", "b", 40, 10, "c2"],
    ["b", "a", 10, 20, "c2"],
    ["b", "a", 100, 10, "c1"],
  ];
  const each = (write) => arcs.map((arc) => write(...arc, arc[4] === "c1" ? "duct 7;9" : "")).join("\n");
  const data = (fields) =>
    Object.entries(fields)
      .map(([key, value]) => `<data key="${key}">${value}</data>`)
      .join("");
  it.each([
    ["a table", `From,To,Capacity,IS-IS metric,Circuit ID,SRLG\n${each((...cells) => cells.join())}\n`],
    [
      "pyNTM",
      `INTERFACES_TABLE\nnode_object_name\tremote_node_object_name\tcapacity\tcost\tcircuit_id\tsrlg\n${each((...cells) => cells.join("\t"))}\n`,
    ],
    [
      "DOT",
      `digraph {\n${each((a, b, capacity, cost, id, risks) => `${a} -> ${b} [capacity=${capacity} cost=${cost} circuit=${id} srlg="${risks}"]`)}}`,
    ],
    [
      "GML",
      `graph [ directed 1 node [ id "a" ] node [ id "b" ]\n${each((a, b, capacity, metric, id, risks) => `edge [ source "${a}" target "${b}" capacity ${capacity} metric ${metric} circuit "${id}" ${risks && 'risks "duct 7" risks 9'} ]`)}]`,
    ],
    [
      "GraphML",
      `<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/>${each((a, b, capacity, ospf_cost, cid, srlgs) => `<edge source="${a}" target="${b}">${data({ capacity, ospf_cost, cid, srlgs })}</edge>`)}</graph></graphml>`,
    ],
    [
      "JSON",
      JSON.stringify({
        directed: true,
        links: arcs.map(([source, target, capacity, igp, circuit]) => ({
          source,
          target,
          capacity,
          igp,
          circuit,
          risks: circuit === "c1" ? ["duct 7", 9] : [],
        })),
      }),
    ],
  ])("%s", async (_, text) => {
    const topology = await readTopology(text, IGP);
    expect(topology).toMatchObject({ duplex: true, metric: expect.any(String) });
    expect(topology.edges).toEqual([
      { source: "a", target: "b", capacity: 100, metric: 10, risks: ["duct 7", "9"], circuit: "c1" },
      {
        source: "a",
        target: "b",
        capacity: 40,
        metric: 10,
        reverse: { capacity: 10, metric: 20 },
        circuit: "c2",
      },
    ]);
    const plain = await readTopology(text);
    expect(plain.edges).toEqual([{ source: "a", target: "b", capacity: 250, risks: ["duct 7", "9"] }]);
    expect(plain.notices.filter(({ message }) => message.includes("--igp"))).toHaveLength(1);
  });

  it("Repetita's weight is its metric, and no other format's", async () => {
    const topology = await readTopology(fixture("planners/asym.graph"), IGP);
    expect([topology.metric, topology.unit, brief(topology)]).toEqual([
      "weight",
      "kbit/s",
      "0-1:1000000/250000@1",
    ]);
    expect(await read("source,target,capacity,weight\na,b,1,5\n", IGP)).toBe("a-b:1");
  });
});

describe("records", () => {
  const mixed = "a,b,1\nb,a,2\nb,c,3\n";
  const declared = (directed) =>
    JSON.stringify({
      directed,
      edges: [
        ["a", "b", 1],
        ["b", "a", 2],
        ["b", "c", 3],
      ],
    });
  it.each([
    ["without opposites are circuits", "a,b,1\na,b,2\nb,c,3\n", {}, "a-b:1 a-b:2 b-c:3"],
    ["with opposites pair in file order", "a,b,1\na,b,2\nb,a,3\nb,a,2\n", {}, "a-b:1/3 a-b:2"],
    ["of an undirected file are circuits", declared(false), {}, "a-b:1 b-a:2 b-c:3"],
    ["of a mixed directed file can be one-way", declared(true), {}, "a-b:1/2 b-c:3/0"],
    ["of a directed file without opposites are circuits", "digraph { a -> b -> c }", {}, "a-b:1 b-c:1"],
    ["of a mixed table go by the option", mixed, { records: "circuits" }, "a-b:1 b-a:2 b-c:3"],
    ["of a mixed table go by the option", mixed, { records: "directions" }, "a-b:1/2 b-c:3/0"],
    [
      "go by a column of directions",
      "from,to,bw,direction\na,b,1,both\nb,c,2,one-way\n",
      {},
      "a-b:1 b-c:2/0",
    ],
    ["closed one way are turned", "a,b,0\nb,a,5\nb,c,0\nc,b,0\n", {}, "b-a:5/0"],
    ["share a capacity that only one has", "a,b,\nb,a,5\n", {}, "a-b:5"],
    [
      "are down if the way back is",
      "from,to,bw,status\na,b,1,up\nb,a,1,up\nb,c,1,up\nc,b,1,down\n",
      {},
      "a-b:1",
    ],
    [
      "can hold both directions",
      "A End,Z End,Capacity A-Z,Capacity Z-A,A Metric,Z Metric\na,b,9,2,5,7\nb,c,3,,4,\n",
      {},
      "a-b:9/2@5/7 b-c:3@4",
    ],
    ["of a bundle are one edge", "from,to,speed,qty\na,b,10,4\n", {}, "a-b:40"],
    ["of a mirrored matrix are circuits", ",a,b,c\na,0,4,0\nb,4,0,2\nc,0,2,0\n", {}, "a-b:4 b-c:2"],
    ["of an uneven matrix are directions", ",a,b,c\na,0,4,0\nb,1,0,2\nc,0,0,0\n", {}, "a-b:4/1 b-c:2/0"],
  ])("%s", async (_, text, options, edges) => expect(await read(text, { ...IGP, ...options })).toBe(edges));
});

describe("metrics", () => {
  const table =
    "from,to,capacity,Cost (EUR),TE metric,IGP metric,delay\na,b,100,900,3,0.1,7\nb,c,30,500,4,0.2,8\n";
  it.each([
    [IGP, true, "IGP metric", "a-b:100@0.1 b-c:30@0.2"],
    [{ igp: true, metric: "hops" }, true, undefined, "a-b:100 b-c:30"],
    [{ igp: true, duplex: false }, undefined, "IGP metric", "a-b:100@0.1 b-c:30@0.2"],
    [{ duplex: true }, true, undefined, "a-b:100 b-c:30"],
    [{ metric: "DELAY" }, undefined, "delay", "a-b:100@7 b-c:30@8"],
    [{ metric: "inverse-capacity" }, undefined, "inverse-capacity", "a-b:100@1 b-c:30@3"],
  ])("under %j", async (options, duplex, metric, edges) => {
    const topology = await readTopology(table, options);
    expect([topology.duplex, topology.metric, brief(topology)]).toEqual([duplex, metric, edges]);
  });

  it("that go unused are told once", async () => {
    expect(await noticesOf(table)).toEqual({ "metrics-ignored": 2 });
    expect(await noticesOf(table, { metric: "hops" })).toEqual({});
  });

  it("by inverse capacity differ by direction", async () =>
    expect(await read("a,b,0.3\nb,a,0.1\n", { duplex: true, metric: "inverse-capacity" })).toBe(
      "a-b:0.3/0.1@1/3",
    ));

  it("by distance are whole kilometres", async () => {
    // A quarter of a great circle is 10,007.5 km, and a degree 111.2 km.
    const nodes = [
      [0, 0],
      [0, 90],
      [179.5, 0],
      [-179.5, 0],
      [0, 0],
    ].map(([lon, lat], id) => ({ id, lon, lat }));
    const text = JSON.stringify({
      nodes,
      edges: [
        [0, 1, 1],
        [2, 3, 1],
        [0, 4, 1],
      ],
    });
    expect(await read(text, { metric: "distance" })).toBe("0-1:1@10008 2-3:1@112 0-4:1@1");
  });

  it("of a column called distance are not taken for the rule", async () =>
    expect(await readTopology("from,to,distance\na,b,2.5\n", { metric: "distance" })).toMatchObject({
      metric: "the attribute distance",
      edges: [{ metric: 2.5 }],
    }));
});

it.each([
  ["from,to,metric\na,b,1\nb,c,0\n", IGP, 'line 3: the link "b"–"c" has the metric 0'],
  ["from,to,metric\na,b,-1\n", IGP, 'line 2: the link "a"–"b" has the metric -1'],
  ["from,to,metric\na,b,1\nb,c,\n", IGP, 'line 3: the link "b"–"c" has no metric'],
  ["from,to,metric\na,b,1\nb,c,high\n", IGP, 'line 3: the metric "high" is unreadable'],
  ["from,to,metric\na,b,1\nb,a,\n", IGP, 'line 3: the link "b"–"a" has no metric'],
  [
    "from,to,metric\na,b,1\nb,a,2\n",
    { metric: "metric" },
    /the link "b"–"a" has the metric 2, and 1 at line 2.*--duplex/,
  ],
  ["from,to,OSPF cost,ISIS metric\na,b,1,2\n", IGP, '--metric "OSPF cost"'],
  ["from,to,cost\na,b,1\n", { metric: "delay" }, 'that --metric names; choose from "cost"'],
  ["a,b,1\n", { metric: "distance" }, 'the link "a"–"b" has no distance'],
  ["a,b,1\nb,a,1\nb,c,1\n", { duplex: true }, /line 3: the link "b"–"c" has no opposite.*--records circuits/],
  ['{"edges":[{"source":"a","target":"b","reverse":{"capacity":0}}]}', {}, 'the link "a"–"b" has "reverse"'],
  ['{"metric":"cost","edges":[["a","b",1]]}', {}, 'the link "a"–"b" has no metric'],
])("refuses %j under %j", (text, options, message) =>
  expect(readTopology(text, options)).rejects.toThrow(message),
);

describe("generators", () => {
  const plugin = (draft) => ({ name: "own", description: "", generate: () => draft });
  const nodes = [
    { id: 0, x: 0, y: 0 },
    { id: 1, x: 3, y: 4 },
    { id: 2, x: 3, y: 4.5 },
  ];
  const edges = [
    { source: 0, target: 1, capacity: 9, metric: 2 },
    { source: 1, target: 2, capacity: 4, metric: 3 },
  ];
  const parallel = [
    ...edges,
    { source: 1, target: 0, capacity: 1, metric: 2, reverse: { capacity: 0 }, risks: ["r"], circuit: "c" },
  ];
  it.each([
    [{ nodes, edges }, IGP, "0-1:9@2 1-2:4@3"],
    [{ nodes, edges }, { metric: "distance" }, "0-1:9@5 1-2:4@1"],
    [{ nodes, edges }, { duplex: true, metric: "inverse-capacity" }, "0-1:9@1 1-2:4@2"],
    [{ nodes, edges, metric: "own" }, { metric: "hops" }, "0-1:9 1-2:4"],
    [{ nodes, edges: parallel, duplex: true, metric: "own" }, {}, "0-1:9@2 1-2:4@3 1-0:1/0@2"],
    [{ nodes, edges: parallel }, IGP, "0-1:9@2 1-2:4@3 1-0:1/0@2"],
    [{ nodes, edges: parallel, duplex: true }, { duplex: false }, "0-1:19 1-2:8"],
  ])("%#: $1", (draft, options, expected) => expect(brief(generate(plugin(draft), options))).toBe(expected));

  it("keep what a draft says of the whole network", () => {
    const about = { duplex: true, metric: "own", geographic: true, unit: "Gbit/s" };
    const topology = generate(plugin({ ...about, nodes, edges: parallel }), IGP);
    expect(topology).toMatchObject(about);
    expect(topology.edges[2]).toMatchObject({ risks: ["r"], circuit: "c" });
  });

  it("draw the same network under any model", () =>
    expect(generate("ring", IGP)).toEqual({ ...generate("ring"), duplex: true }));
});

describe("a routed topology", () => {
  const text = fc.constantFrom(
    "duct 7",
    "12",
    "1 2",
    "a;b",
    "[x]",
    "NA",
    "=1",
    "#5",
    "1 #2",
    'say "hi"',
    "Планируется",
    "planned",
    "10G",
    "Total",
  );
  const amount = fc.constantFrom(0.1, 1, 1.125, 1000, 4e11);
  const edge = fc
    .record(
      {
        ends: fc.shuffledSubarray(["a", "b", "c"], { minLength: 2, maxLength: 2 }),
        capacity: amount,
        metric: amount,
        reverse: fc.oneof(
          fc.constantFrom({ capacity: 0 }, { capacity: 7 }, { metric: 0.3 }, { capacity: 7, metric: 7 }),
        ),
        risks: fc.uniqueArray(text, { minLength: 1, maxLength: 3 }),
        circuit: text.filter((name) => name !== "NA"),
      },
      { requiredKeys: ["ends", "capacity", "metric"], noNullPrototype: true },
    )
    .map(({ ends: [source, target], ...rest }) => ({ source, target, ...rest }));
  const topologies = fc.record({
    duplex: fc.constant(true),
    metric: fc.constantFrom("IGP cost", "distance", "inverse-capacity", "metric"),
    unit: fc.constantFrom("Gbit/s", "wagons"),
    nodes: fc.constant(["a", "b", "c"].map((id) => ({ id }))),
    edges: fc.array(edge, { minLength: 1, maxLength: 5 }),
  });

  it.each(["json", "graphml", "csv"])("comes back from %s without options, and with igp", (format) =>
    fc.assert(
      fc.asyncProperty(topologies, fc.boolean(), async ({ nodes, ...topology }, igp) => {
        const { duplex, metric, unit, edges, notices } = await readTopology(
          writeTopology({ ...topology, nodes }, format),
          { igp },
        );
        expect({ duplex, metric, unit, edges, notices }).toEqual(topology);
      }),
      { seed: 12, numRuns: 150 },
    ),
  );

  it.each(["json", "graphml", "csv"])("with shared links comes back from %s", async (format) => {
    const shared = await readTopology("from,to,bw,cost,srlg\na,b,1,2,x\nb,c,3,4,\n", { metric: "cost" });
    const { duplex, metric, edges } = await readTopology(writeTopology(shared, format));
    expect([duplex, metric, edges]).toEqual([undefined, "cost", shared.edges]);
  });
});

describe("arguments of the wrong type", () => {
  const topology = generate("grid");
  it.each([
    [() => readTopology(42), "the input must be"],
    [() => readTopology("a,b", "csv"), "the options must be"],
    [() => readTopology("a,b", { duplex: "yes" }), "the option duplex must be"],
    [() => readTopology("a,b", { endpoints: "a,b" }), "the option endpoints must be"],
    [() => readTopology("a,b", { column: { a: "speed" } }), "the option column must be"],
    [() => readTopology("a,b", { defaultCapacity: {} }), "the option defaultCapacity must be"],
    [() => readDemands(null, topology), "the input must be"],
    [() => readDemands("0,1", "grid"), "not a valid topology"],
    [() => readDemands("0,1", topology, { decimal: "," }), "the option decimal must be"],
    [() => writeTopology(undefined), "not a valid topology"],
    [() => writeTopology(topology, {}), "the format"],
    [() => generate(7), "the generator must be"],
    [() => generate("grid", { seed: "1" }), "the option seed must be"],
    [() => generate("grid", { params: [] }), "the option params must be"],
    [() => generate("grid", { metric: 1 }), "the option metric must be"],
  ])("%#: $1", async (call, message) => {
    const error = await (async () => call())().catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });

  it("unknown options are ignored", async () => expect(await read("a,b,1", { colour: 3 })).toBe("a-b:1"));
});

describe("a table in which one circuit is written from its other end", () => {
  const rows = ["1,a,b", "2,b,c", "3,c,d", "4,d,e", "5,e,d"];

  it("is a list of circuits, if the two have ids of their own", async () => {
    const { edges } = await readTopology(`circuit id,from,to\n${rows.join("\n")}\n`, { igp: true });
    expect(edges.map(({ circuit }) => circuit)).toEqual(["1", "2", "3", "4", "5"]);
  });

  it("is else refused at that record", () =>
    expect(
      readTopology(`from,to\n${rows.map((row) => row.slice(2)).join("\n")}\n`, { igp: true }),
    ).rejects.toThrow(/line 6: .* is the opposite of an earlier record.*--records circuits/));
});

it("names a column of weights that --igp does not route by", async () => {
  const messages = async (text) =>
    ((await readTopology(text, { igp: true })).notices ?? []).map(({ message }) => message).join();
  expect(await messages("from,to,capacity,Weight\na,b,10,3\n")).toContain('set --metric "Weight"');
  expect(await messages("from,to,capacity,Weight,metric\na,b,10,3,4\n")).not.toContain("--metric");
});

it("suspects the status where demands name a node whose links are all down", async () => {
  const topology = await readTopology("from,to,status\nOslo,Bergen,up\nBergen,Tromsø,down\n");
  await expect(readDemands("from,to,demand\nOslo,Tromsø,1\n", topology)).rejects.toThrow(
    "--status all keeps them",
  );
});

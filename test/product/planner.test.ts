import { once } from "node:events";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { attempt, plsr, read, records, start, until, write } from "../support.js";

// s→t has two routes of metric 2, by a and by b. The circuits to t share a duct, and s–a is a bundle of two.
const links = write(
  "square.csv",
  "from,to,capacity,cost,srlg\ns,a,10G,1,\ns,a,10G,1,\na,t,10G,1,duct\ns,b,10G,1,\nb,t,5G,1,duct\n",
);
const demands = write("square-demands.csv", "source,target,demand (Mbps)\ns,t,6000\n");
const given = `${links} --demands ${demands}`;
const rowsOf = (text) => Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;

describe("traffic", () => {
  it("implies --igp, and prints its three tables", () => {
    const arcs = rowsOf(plsr(`traffic ${given} --fail edges --target 80% --format csv`));
    expect(
      arcs
        .filter((_, arc) => arc % 2 === 0)
        .map((row) => [row.source + row.target, row.traffic / 1e9, row.worst_utilisation]),
    ).toEqual(
      [
        ["sa", 2, 0.3],
        ["sa", 2, 0.3],
        ["at", 4, 0.6],
        ["sb", 2, 0.6],
        ["bt", 2, 1.2],
      ].map(([name, ...values]) => [name, ...values.map((value) => expect.closeTo(value, 9))]),
    );
    expect(arcs[8]).toMatchObject({ worst_failure: "a–t", needed_capacity: 7.5e9, extra_capacity: 2.5e9 });
    expect(rowsOf(plsr(`traffic ${given} --fail risks --table failures`))).toMatchObject([
      { failure: "duct", peak_utilisation: 0, unrouted: 6e9 },
    ]);
    expect(rowsOf(plsr(`traffic ${given} --total-demand 30G --table demands`))).toMatchObject([
      { demand: 30e9, hops: 2, peak_utilisation: 2, share_met: 0.5 },
    ]);
  });

  it("fails a missed target only with --check", () => {
    const statuses = ["--target 0.8", "--target 0.8 --check", "--target 1.2 --check"].map(
      (flags) => attempt(`traffic ${given} --fail edges --table links ${flags}`).status,
    );
    expect(statuses).toEqual([0, 1, 0]);
  });

  it("lets an explicit flag win", () => {
    const [record] = records(plsr(`traffic ${given} --routing single --metric hops`));
    expect([record.routing, record.topology.metric, record.peakUtilisation]).toEqual([
      "single",
      undefined,
      0.6,
    ]);
  });
});

describe("--igp", () => {
  it("reaches run, optimum and sweep, and the default names it", () => {
    expect(attempt(`run ${links} --detail summary`).stderr).toContain("--igp");
    const [first, iteration] = records(plsr(`run ${given} --igp`));
    expect([first.version, first.routing, first.topology.edges.length, iteration.saturated]).toEqual([
      2,
      "ecmp",
      5,
      [4, 8],
    ]);
    expect(records(plsr(`optimum ${given} --igp`))[0].flow[0][2] / 15e9).toBeCloseTo(1, 7);
    const sweep = records(plsr(`sweep ${given} --igp --fail edge-pairs --strategy equal-flow`));
    expect([sweep.length, sweep[0].version]).toEqual([11, 2]);
    // Without a–t and the first s–a, 5 of the 15 are left.
    expect(sweep[2]).toMatchObject({ change: { edges: [0, 2] }, lostShare: expect.closeTo(2 / 3, 9) });
  });

  it("gives each seed of a sweep the metrics of its own capacities", () => {
    const network =
      "grid --param rows=3 --param columns=3 --param minCapacity=100 --duplex --metric inverse-capacity --strategy equal-flow";
    expect(records(plsr(`run ${network} --seed 4`)).at(-1)).toMatchObject(
      records(plsr(`sweep ${network} --seeds 4..4`)).at(-1).summary,
    );
  });
});

describe("plan", () => {
  it("gives a network that survives, which its report offers", () => {
    const stream = plsr(`plan ${given} --target 0.8 --fail edges`);
    expect(records(stream)).toMatchObject([
      {
        goal: "peak-utilisation",
        before: 1.2,
        steps: [{ kind: "upgrade", edge: 4, capacity: 10e9, value: 0.6 }],
      },
    ]);
    plsr("report - --out planned", stream);
    expect(read("planned/index.html")).toContain(
      '<a href="explore.html#upgrade=4:2&#38;fail-edge=3">Upgrade b–t to 10',
    );
    plsr(
      `traffic planned/plan-1-network.json --demands ${demands} --fail edges --target 0.8 --check --table links`,
    );
  });

  it("keeps the risk groups of candidates, and says where it knows none", () => {
    // Whatever else lies in the duct fails with it.
    const offers = write(
      "offers.csv",
      "from,to,capacity,metric,srlg,price\ns,t,10G,2,duct,1\ns,t,10G,2,bridge,5\n",
    );
    const stream = plsr(`plan ${given} --target 0.8 --fail risks --candidates ${offers}`);
    expect(records(stream)).toMatchObject([
      { ending: "reached", steps: [{ risks: ["bridge"], price: 5, value: 0.6 }] },
    ]);
    expect(records(stream)[0]).not.toHaveProperty("metricRule");
    plsr("report - --out risky", stream);
    expect(read("risky/index.html")).toContain("#add=s:t:10000000000:2:bridge&#38;fail-risk=duct");
    expect(plsr(`plan ${given} --target 0.8 --fail risks --add 10G --format text`)).toMatch(
      /assumes\sthat\sit\snever\sfails/,
    );
    expect(plsr(`check ${links} --candidates ${offers}`)).toMatch(/srlg +risk groups\n +price +price/);
  });

  it("doubts an amount that lacks its unit, and passes what it assumed on to the report", () => {
    const bare = write("bare.csv", "source,target,demand\ns,t,6000\n");
    const { stdout, stderr } = attempt(`plan ${links} --demands ${bare} --target 0.8 --add 100`);
    expect(stderr).toContain("Does it lack a unit");
    plsr("report - --out bare", stdout);
    expect(read("bare/index.html")).toMatch(
      /most often a wrong unit.*Demands: Took the demands to be in bit\/s/s,
    );
    expect(attempt(`traffic ${links} --demands ${bare} --check`).stderr).toContain("most often a wrong unit");
  });

  it("doubts new links 1,000 times off, and says why a step raises the peak", () => {
    const spur = write("spur.csv", "from,to,capacity (Mbps)\na,b,10000\nb,c,10000\nc,a,10000\nc,d,2500\n");
    const asked = `plan ${spur} --demands ${write("spur-demands.csv", "source,target,demand (Mbps)\nd,a,1000\n")} --target 0.8 --fail edges --steps 1`;
    const { stdout, stderr } = attempt(`${asked} --add 10`);
    expect(stderr).toContain("--add: A capacity of 10 Mbit/s is a hundredth of the links' median or less.");
    plsr("report - --out slipped", stdout);
    expect(read("slipped/index.html")).toMatch(/The peak rises at step 1, .*--add: A capacity of 10 Mbit/s);
    const meant = attempt(`${asked} --add 10G --format text`);
    expect(meant.stdout + meant.stderr).not.toMatch(/A capacity of|rises/);
    const offers = write("huge.csv", "from,to,capacity\nd,a,10000000\n");
    for (const command of [asked, `check ${spur}`]) {
      const said = attempt(`${command} --candidates ${offers}`);
      expect(said.stdout + said.stderr).toMatch(/100\stimes\sthe\slinks'\smedian\sor\smore/);
    }
  });

  it("leaves the steps so far at Ctrl-C", async () => {
    // The hook tells when plsr has begun to listen for the signal.
    const hook = write(
      "listening.cjs",
      'process.on("newListener", (name) => name === "SIGINT" && setTimeout(() => console.error("ready"), 1000))',
    );
    process.env.NODE_OPTIONS = `--require ./${hook}`;
    const child = start("plan base --add 900 --steps 900");
    delete process.env.NODE_OPTIONS;
    let text = "";
    child.stdout.on("data", (chunk) => (text += chunk));
    await until(() => child.log.includes("ready"));
    child.kill("SIGINT");
    await once(child, "close");
    const [{ ending, steps, topology }] = records(text);
    expect([child.exitCode, ending, topology.edges.length]).toEqual([130, "interrupted", 70 + steps.length]);
  });
});

it.each([
  [`traffic ${links}`, "holds no demands; give --demands FILE"],
  [`traffic ${given} --table failures`, "--table failures needs --fail"],
  [`traffic ${given} --target 80`, "such as 80%"],
  [`run ${links} --total-demand 4G`, "--total-demand scales demands"],
  [`report ${links} --fail edges`, "--fail and --target are for demands"],
  [`plan ${links} --add lots`, "--add: "],
  ["sweep grid --param rows=30 --param columns=30 --fail edge-pairs", "scenarios are out of reach"],
])("plsr %s is refused", (command, message) => {
  expect(attempt(command)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

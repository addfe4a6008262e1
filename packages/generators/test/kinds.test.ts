// The same small network, a–b of 100 Gbit/s and b–c of 10, in many words and layouts. A / ends a line.
import { describe, expect, it } from "vitest";
import { readTopology } from "../src/index.js";
import { gigabitsOf, lines, noticesOf } from "./support.js";

const NETWORK = "Ash-Birch:100 Birch-Cedar:10";
const readsRight = (texts) =>
  it.each(texts)("%s", async (text) => expect(await gigabitsOf(lines(text))).toBe(NETWORK));
const refuses = (cases) =>
  it.each(cases)("refuses %s", (text, message) => expect(readTopology(lines(text))).rejects.toThrow(message));

describe("out of service", () => {
  const withStatus = (name, live, other) =>
    `From,To,Speed,${name} / Ash,Birch,100G,${live} / Birch,Cedar,10G,${live} / Cedar,Elm,1G,${other}`;
  readsRight([
    ...[
      ["State", "In Service", "Not in service"],
      ["Lifecycle", "Production", "Decommissioned"],
      ["Oper Status", "up/up", "up/down"],
      ["ifOperStatus", "1", "2"],
      ["ifOperStatus", "up(1)", "lowerLayerDown(7)"],
      ["Admin State", "enabled", "admin-down"],
      ["Circuit status", "Active - upgrade planned", "On order"],
      ["Status", "LIVE", "OUT_OF_SERVICE"],
      ["Status", "Installed", "Planned Q3 2027"],
      ["Status", "", "Under construction"],
      ["Status", "connected", "not connected"],
      ["Status", "Ready for service", "Non-operational"],
      ["Zustand", "in Betrieb", "außer Betrieb"],
      ["Betriebsstatus", "aktiv", "in Planung"],
      ["État", "En service", "Prévu"],
      ["Estado", "Activo", "Fuera de servicio"],
      ["Статус", "В работе", "Планируется"],
      ["状态", "在用", "规划中"],
      ["Active", "yes", "no"],
      ["In service?", "Y", "N"],
      ["is_active", "1", "0"],
      ["Enabled", "TRUE", "FALSE"],
      ["Planned", "", "x"],
      ["Decommissioned", "no", "yes"],
      ["Tilanne", "Active", "Planned"],
      ["Notes", "upgrade to 400G planned", "Decommissioned in 2023"],
      ["Comment", "was down in May", "future link"],
    ].map((words) => withStatus(...words)),
    "From,To,Speed,Admin status,Oper status / Ash,Birch,100G,up,up / Birch,Cedar,10G,up,up / Ash,Elm,1G,up,down",
    "From,To,Speed,is_backup,RSVP enabled,Encryption,Upgrade status / Ash,Birch,100G,no,no,disabled,Planned / Birch,Cedar,10G,yes,yes,enabled,Installed",
    "From,To,Speed,Status,Carrier status / Ash,Birch,100G,Active,Pending / Birch,Cedar,10G,Active,Live",
    "From,To,Speed / Ash,Birch,100G / Birch,Cedar,10G / Ash,Elm,400G (planned)",
    "From,To,Speed,State / Ash,Birch,100G,NY / Birch,Cedar,10G,IN",
    "From,To,Speed,Status / Ash,Birch,100G,Live / Birch,Cedar,10G,Live / Cedar,,ask Bob,Planned",
    "From,To,Speed / Existing,, / Ash,Birch,100G / Birch,Cedar,10G / Planned links,, / Ash,Elm,400G",
    "Links / From,To,Speed / Ash,Birch,100G / Birch,Cedar,10G /  / Planned / A End,Z End,Speed / Ash,Elm,400G",
    '{"edges":[{"from":"Ash","to":"Birch","bw":"100G","active":true},{"from":"Birch","to":"Cedar","bw":"10G"},{"from":"Ash","to":"Elm","bw":"1G","active":false}]}',
    'graph { Ash -- Birch [label="100G"]; Birch -- Cedar [label="10G"]; Ash -- Cedar [label="1G" status=planned] }',
  ]);

  it("is told, can be kept, and an unknown status is named", async () => {
    const text = lines("From,To,Speed,Status / Ash,Birch,100G,Soak test / Birch,Cedar,10G,Planned");
    const { notices } = await readTopology(text);
    expect(notices.find(({ code }) => code === "out-of-service").message).toMatch(
      /1 record.*"Planned".*--status all/,
    );
    expect(notices.find(({ code }) => code === "status-unknown").message).toContain('"Soak test"');
    expect(await gigabitsOf(text)).toBe("Ash-Birch:100");
    expect(await gigabitsOf(text, { status: "all" })).toBe(NETWORK);
  });
  refuses([["From,To,Status / Ash,Birch,Planned", /every record is out of service.*--status all/]]);
});

describe("bundles", () => {
  readsRight([
    ...[
      "10x10G",
      "10 x 10 Gbps",
      "10×10GE",
      "10G*10",
      "10GEx10",
      "10G (x10)",
      "4X25G",
      "2x40G + 2x10G",
      "100G (4x25G)",
      "LAG 10x10G",
      "10 x 10GBASE-LR",
      "10xTenGigE",
    ].map((speed) => `From,To,Speed / Ash,Birch,${speed} / Birch,Cedar,10G`),
    ...[
      "Quantity",
      "Count",
      "# of links",
      "No. of circuits",
      "LAG members",
      "Member count",
      "Links",
      "Anzahl",
      "Nombre de liens",
      "Cantidad",
      "Кол-во",
      "num_links",
      "LAG size",
      "Wavelengths",
    ].map((name) => `From,To,Speed,${name} / Ash,Birch,10G,10 / Birch,Cedar,10G,1`),
    "From,To,Speed (Gbps) / Ash,Birch,4x25 / Birch,Cedar,10",
    "From,To,Speed,Qty / Ash,Birch,4x25G,4 / Birch,Cedar,10G,",
    "From,To,Qty,Bandwidth / Ash,Birch,4,25G / Birch,Cedar,1,10G",
    "From,To,Member speed,Members,Capacity / Ash,Birch,25G,4,100G / Birch,Cedar,10G,1,10G",
    "From,To,Port speed,Ports,LAG speed / Ash,Birch,25G,4,100G / Birch,Cedar,10G,1,",
    "From,To,Capacity per link (Gbps),Links,Total (Gbps) / Ash,Birch,25,4,100 / Birch,Cedar,10,1,10",
    "Von;Nach;Geschwindigkeit (Gbit/s);Anzahl;Gesamtkapazität (Gbit/s) / Ash;Birch;25;4;100 / Birch;Cedar;2,5;4;10",
    "From,To,Capacity (Gbps),Members / Ash,Birch,100,10 / Birch,Cedar,10,1",
    "From,To,Capacity (Gbps),Members / Ash,Birch,10,10 / Birch,Cedar,10,1",
    "From,To,Speed,Hop count,Fibre count,No. / Ash,Birch,100G,3,48,1 / Birch,Cedar,10G,2,96,2",
    "From,To,40G links,10G links / Ash,Birch,2,2 / Birch,Cedar,,1",
    "From,To,Interface type,Qty / Ash,Birch,10GBASE-LR,10 / Birch,Cedar,10GBASE-LR,1",
  ]);

  it("counts records without a capacity singly, also beside one that has it", async () => {
    expect(await gigabitsOf(lines("From,To,Speed / a,b,10G / a,b, / b,c,10G / c,d, / c,d,"))).toBe(
      "a-b:20 b-c:10 c-d:20",
    );
    expect(await gigabitsOf(lines("From,To,Qty / a,b,3 / b,c,1"))).toBe("a-b:3! b-c:1!");
  });

  it("asks where a capacity could be a member's or the bundle's", async () => {
    const text = lines("From,To,Capacity,Members / a,b,400G,4");
    await expect(readTopology(text)).rejects.toThrow("--column Members=count multiplies it");
    expect(await gigabitsOf(text, { column: { members: "count" } })).toBe("a-b:1600");
    expect(await gigabitsOf(text, { column: { Members: "ignore" } })).toBe("a-b:400");
  });
});

describe("capacities", () => {
  readsRight([
    ...[
      "Line rate",
      "Data Rate",
      "Bit rate",
      "Circuit size",
      "CIR",
      "Committed rate",
      "Link BW",
      "Installed capacity",
      "Max bandwidth",
      "Débit",
      "Bande passante",
      "Ancho de banda",
      "Velocità",
      "Portgeschwindigkeit",
      "Пропускная способность",
      "带宽",
      "回線速度",
      "Interface type",
      "Type",
      "Media",
      "Hraði",
    ].map((name) => `From,To,${name} / Ash,Birch,100G / Birch,Cedar,10G`),
    ...[
      ["100GigE", "10GigE"],
      ["100GbE", "10 GbE"],
      ["100gbase-x-qsfp28", "10gbase-x-sfpp"],
      ["QSFP28 (100GE)", "SFP+ (10GE)"],
      ["HundredGigE", "TenGigabitEthernet"],
      ["100 Gigabit Ethernet", "10 gigabits per second"],
      ["OTU4", "OTU2e"],
      ["100G LR4", "10G-LR"],
      ["0.1T", "10000 Mb/s"],
      ["100 Гбит/с", "10 Гбит/с"],
      ["100G wave", "10G leased line"],
      ["100-Gig", "10-GigE"],
    ].map(([fast, slow]) => `From,To,Speed / Ash,Birch,${fast} / Birch,Cedar,${slow}`),
    "From,To,ifSpeed / Ash,Birch,100000000000 / Birch,Cedar,10000000000",
    "From,To,ifSpeed,ifHighSpeed / Ash,Birch,4294967295,100000 / Birch,Cedar,4294967295,10000",
    "From,To,Port speed (Kbps),Commit rate (Kbps) / Ash,Birch,400000000,100000000 / Birch,Cedar,10000000,",
    "Device,Interface,Neighbor / Ash,HundredGigE0/0/0/1,Birch / Birch,xe-0/0/1,Cedar",
    "A End,A Speed,Z End,Z Speed / Ash,100G,Birch,400G / Birch,100G,Cedar,10G",
    "From,To,Traffic (Gbps),Capacity (Gbps),Utilisation % / Ash,Birch,30,100,30 / Birch,Cedar,2,10,20",
    "From,To,Used bandwidth,Available bandwidth,Bandwidth / Ash,Birch,30G,70G,100G / Birch,Cedar,2G,8G,10G",
    "From,To,Peak rate (Gbps),In (Gbps),Out (Gbps),Rate (Gbps) / Ash,Birch,30,1,2,100 / Birch,Cedar,2,1,2,10",
    "From,To,Planned capacity,Current capacity / Ash,Birch,400G,100G / Birch,Cedar,100G,10G",
    "From,To,Target capacity,Capacity / Ash,Birch,400G,100G / Birch,Cedar,1G,10G",
    "From,To,Monthly rate,Error rate,Speed / Ash,Birch,900,0.1,100G / Birch,Cedar,500,0,10G",
    "From,To,Downstream speed,Upstream speed / Ash,Birch,80G,20G / Birch,Cedar,5G,5G",
    "From,To,Capacity A->B,Capacity B->A / Ash,Birch,80G,20G / Birch,Cedar,5G,",
  ]);

  it.each([
    "Traffic (Gbps)",
    "Peak Gbps",
    "Bandwidth used (Gbps)",
    "Utilization",
    "Load",
    "Auslastung (Gbit/s)",
    "Tx Mbps",
    "95th percentile (Mbps)",
    "Input rate",
    "Free capacity",
    "Throughput (Gbps)",
    "Length (m)",
    "Liikennemäärä (Gbps)",
  ])("never come from %s", async (name) =>
    expect(await gigabitsOf(lines(`From,To,${name} / a,b,31.7 / b,c,2.43`))).toBe("a-b:1! b-c:1!"),
  );

  it.each([
    ["OC-192 (10G)", 9.95328],
    ["2 x STM-1", 0.31104],
    ["STM-4 POS", 0.62208],
    ["T1", 0.001544],
    ["Fast Ethernet", 0.1],
    ["1000BaseT", 1],
    ["Gigabit Ethernet", 1],
    ["34Mbit/s ATM", 0.034],
    ["2,5 Gbps", 2.5],
    ["3xE1", 0.006144],
    ["155M SDH", 0.155],
    ["10 GE", 10],
    ["DS3", 0.044736],
  ])("in the label %s", async (label, gigabits) =>
    expect(
      await gigabitsOf(
        `graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LinkLabel "${label}" ] ]`,
      ),
    ).toBe(`0-1:${gigabits}`),
  );

  it.each([
    "<10 Gbps",
    "1-10 Gbps",
    "OC-3 or OC-12",
    "OC3/OC12",
    "up to 1G",
    "100M/1G",
    "n x 10G",
    "Dark fibre",
    "2 lambdas 10G",
    "622 Mbps+",
    "connectivity to GEANT2",
  ])("not in the label %s", async (label) =>
    expect(
      await gigabitsOf(
        `graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LinkLabel "${label}" LinkType "OC-3" ] ]`,
      ),
    ).toBe("0-1:1!"),
  );

  refuses([
    ["From,To,Capacity 2025,Capacity 2030 / a,b,10,40", /cannot tell which.*--capacity-attr "Capacity 2025"/],
    ["From,To,Speed / a,b,10/100/1000", "is unreadable"],
  ]);
});

describe("units", () => {
  readsRight([
    ...[
      "Capacity in Gbps",
      "capacityGbps",
      "CAPACITY_GBPS",
      "cap_gb",
      "Speed, Gbit/s",
      "Gbps capacity",
      "Capacity [Gb/s]",
      "Speed (Gig)",
      "Speed G",
      "BW (GE)",
      "Capacity (gigabits per second)",
      "Capacity (Gbps each way)",
      "Capacity (Gbit/s full duplex)",
      "Скорость (Гбит/с)",
      "带宽（Gbps）",
      "Gbit/s",
    ].map((name) => `From;To;${name} / Ash;Birch;100 / Birch;Cedar;10`),
    'From,To,"Capacity / (Gbps)" / Ash,Birch,100 / Birch,Cedar,10',
    "From,To,Capacity (x10G) / Ash,Birch,10 / Birch,Cedar,1",
    "From,To,Capacity (Mbps) / Ash,Birch,100G / Birch,Cedar,10000",
    "Backbone links (all capacities in Gbps) / From,To,Capacity / Ash,Birch,100 / Birch,Cedar,10",
    "Traffic in Mbps; capacity in Gbps,, / From,To,Capacity / Ash,Birch,100 / Birch,Cedar,10",
    "Units:,Gbps, / ,, / From,To,Capacity / Ash,Birch,100 / Birch,Cedar,10",
    "# capacities in Mbit/s / Ash Birch 100000 / Birch Cedar 10000",
    "From,To,Capacity / Ash,Birch,100 / Birch,Cedar,10 / ,, / Note: all values in Gbps,,",
    "From,To,Capacity / ,,[Gbit/s] / Ash,Birch,100 / Birch,Cedar,10",
    "From,To,Speed,UoM / Ash,Birch,100,G / Birch,Cedar,10000,M",
    "Von,Nach,Bandbreite,Einheit / Ash,Birch,100,Gbit/s / Birch,Cedar,10000,Mbit/s",
    "From,To,Traffic,Traffic unit,Speed,Speed unit / Ash,Birch,5,Mbps,100,Gbps / Birch,Cedar,5,Mbps,10,Gbps",
    "From,To,Speed (Gbps) / Ash,Birch,100 /  / From,To,Speed (Mbps) / Birch,Cedar,10000",
  ]);

  it("that could be bits or bytes go by the option", async () => {
    await expect(readTopology("a,b,10GB")).rejects.toThrow(/bits or bytes.*--capacity-unit/);
    expect(await gigabitsOf("a,b,10GB", { capacityUnit: "Mbps" })).toBe("a-b:10");
    expect(await noticesOf(lines("From,To,Speed (GB) / a,b,10"))).toMatchObject({ "unit-unclear": 1 });
  });

  it("are not taken from a speed in a title", async () =>
    expect(await gigabitsOf(lines("Our 100G backbone / From,To,Capacity / a,b,4"))).toBe("a-b:4!"));
  refuses([
    [
      "From,To,Speed,Unit / a,b,1,Gbps / b,c,1,Gbps / c,d,1,Gbps / d,e,1,Gbps / e,f,1,waves",
      'line 6: the unit "waves" is unknown',
    ],
  ]);
});

describe("rows that are no links", () => {
  const below = (rows) => `A End,Z End,Speed (Gbps) / Ash,Birch,100 / Birch,Cedar,10 / ${rows}`;
  readsRight([
    ...[
      "TOTAL,,110",
      ",Total:,110",
      ",,110",
      "Summe,,110",
      "Итого,,110",
      "合计,,110",
      "Kokku,,110",
      "Grand total,all sites,110",
      "Total,-,110",
      "Total,Total,110",
      "Average,,55",
      "Number of links,,2",
      "Links:,2,",
      "2 rows selected",
      "(2 rows)",
      "Prepared by,J. Smith,",
      ",, / Confidential,do not forward,",
      "Exported,2026-01-05,",
      "Page 1 of 1,,",
      "* leased until 2027,,",
      "=====,=====,=====",
      "End of report",
      ",, / Summary,, / Links,2, / Sites,3,",
      "Total links: 2,Total capacity:,110",
      "SOUTH,SOUTH,SOUTH",
    ].map(below),
    "Report,Circuits / Date,2026-01-05 / Author,Planning /  / A End,Z End,Speed (Gbps) / Ash,Birch,100 / Birch,Cedar,10",
    "A End,Z End,Speed (Gbps) / == North ==,, / Ash,Birch,100 / Subtotal,,100 / ,, / == South ==,, / A End,Z End,Speed (Gbps) / Birch,Cedar,10 / Subtotal,,10",
    "A End,Z End,Speed (Gbps) / Ash,Birch,100 / Ash Total,,100 / Birch,Cedar,10 / Birch Total,,10",
    "A End,Z End,Speed (Gbps) / Ash,Birch,100 / Ash,Total,100 / Birch,Cedar,10 / Birch,Total,10",
    "A End,Z End,Speed (Gbps) / Ash,, / Ash,Birch,100 / Birch,, / Birch,Cedar,10",
    "A End,Z End,Speed (Gbps) / Region:,North, / Ash,Birch,100 / Region:,South, / Birch,Cedar,10",
    "A End,Z End,Speed (Gbps) / Ash,Birch,100 / A END,Z END,SPEED (GBPS) / Birch,Cedar,10",
    "ID,A End,Z End,Speed (Gbps) / Core,,, / 1,Ash,Birch,100 / 2,Birch,Cedar,10 / Total,,,110",
    "From,,To,,Capacity,Traffic / Port,Router,Port,Router,Gbps,Gbps / 1,Ash,2,Birch,100,7 / 3,Birch,4,Cedar,10,3",
    "Endpoints,,Traffic,Capacity / From,To,Gbps,Gbps / Ash,Birch,7,100 / Birch,Cedar,3,10",
    "A End,A End,Z End,Z End,Speed / Site,Port,Site,Port,Gbps / Ash,1,Birch,2,100 / Birch,3,Cedar,4,10",
    "A,,B,,Speed / Node,Port,Node,Port, / Ash,1,Birch,2,100G / A,,B,,Speed / Node,Port,Node,Port, / Birch,3,Cedar,4,10G",
    "Site,Lat,Lon / Ash,1,2 / Birch,3,4 /  / From,To,Speed / Ash,Birch,100G / Birch,Cedar,10G",
    "From,To,Speed / Ash,Birch,100G / Birch,Cedar,10G /  / Site,Lat,Lon / Ash,1,2 / Birch,3,4",
    "From,To,Speed / Ash,Birch,100G / Birch,Cedar,10G /  / Demands / From,To,Traffic / Ash,Cedar,3G",
    "From,To,Gbps / Ash,Birch,100 / Access links / From,To,Gbps / Birch,Cedar,10 /  / Demands / From,To,Gbps / Ash,Cedar,3",
    "From,To,Traffic,,From,To,Speed / Ash,Cedar,3G,,Ash,Birch,100G / ,,,,Birch,Cedar,10G",
    "+------+-------+-------+ / | from | to    | speed | / +------+-------+-------+ / | Ash | Birch | 100G | / | Birch | Cedar | 10G | / +------+-------+-------+",
  ]);

  it("a source that is written once for its rows holds for them all", async () => {
    const text = lines("From,To,Speed / a,b,1G / ,c,2G / b,c,3G");
    expect(await gigabitsOf(text)).toBe("a-b:1 a-c:2 b-c:3");
    expect(await noticesOf(text)).toMatchObject({ "source-continued": 1 });
  });

  it.each([
    ["From,To,Speed / a,b,1G / Total,b,2G / c,Sum,7G", "a-b:1 Total-b:2 c-Sum:7"],
    ["From,To,Speed / a,b,1G /  / c,d,2G / Total Energies,Page,5G", "a-b:1 c-d:2 Total Energies-Page:5"],
    ["From,To,Speed / a,b,1G / c,d, / Source,Sink,1G", "a-b:1 c-d:1 Source-Sink:1"],
    ["From,To / Router,Switch / Switch,Host", "Router-Switch:1! Switch-Host:1!"],
    ["From,To / Site A,Site B / Site B,Site C", "Site A-Site B:1! Site B-Site C:1!"],
    ["From,To / A,B / B,C", "A-B:1! B-C:1!"],
    ["From,To / Source,Sink / Sink,Host", "Source-Sink:1! Sink-Host:1!"],
  ])("links that only look like other rows stay: %s", async (text, edges) =>
    expect(await gigabitsOf(lines(text))).toBe(edges),
  );

  refuses([
    ["From,To,Speed / a,b,1G / a,c,1G / ,d,1G", /line 4: .* needs both a source and a target/],
    ["From,To,Speed / a,b,1G / c,,7G / a,d,1G", /line 3: .* needs both a source and a target/],
  ]);
});

describe("end columns", () => {
  readsRight([
    ...[
      "A-End,Z-End",
      "Site A,Site B",
      "a_site,z_site",
      "NodeA,NodeZ",
      "A Side,B Side",
      "A Loc,Z Loc",
      "A CLLI,Z CLLI",
      "Router 1,Router 2",
      "srcNode,dstNode",
      "Near end,Far end",
      "Local System,Remote System",
      "Hostname,Neighbour",
      "Device,Peer Device",
      "Ingress PE,Egress PE",
      "Originating office,Terminating office",
      "Start node,End node",
      "From City,To City",
      "Endpoint 1,Endpoint 2",
      "Termination A,Termination Z",
      "Standort A,Standort B",
      "Quellknoten,Zielknoten",
      "Extrémité A,Extrémité B",
      "Nodo de origen,Nodo de destino",
      "Origem,Destino",
      "Van,Naar",
      "Узел А,Узел Б",
      "源节点,目的节点",
      "A端,Z端",
      "Gare 1,Gare 2",
      "Upphaf,Endir",
    ].map((ends) => `Ref,${ends},Speed / C1,Ash,Birch,100G / C2,Birch,Cedar,10G`),
    "Local Host,Local Intf,Device ID,Port ID,Speed / Ash,1,Birch,2,100G / Birch,3,Cedar,4,10G",
    "#,A End,Z End,Speed / 1,Ash,Birch,100G / 2,Birch,Cedar,10G",
    "Unnamed: 0,u,v,capacity / 0,Ash,Birch,100G / 1,Birch,Cedar,10G",
    "C1,Ash,Birch,100G / C2,Birch,Cedar,10G",
    "A Port,A Device,Z Port,Z Device,Speed / 1/1,Ash,1/2,Birch,100G / 1/3,Birch,1/4,Cedar,10G",
    "Site A,Rack A,Device A,Site B,Rack B,Device B,Speed / n,r1,Ash,n,r2,Birch,100G / n,r2,Birch,s,r1,Cedar,10G",
    "termination_a_device,termination_a_type,termination_a_name,termination_b_device,termination_b_type,termination_b_name,type / Ash,dcim.interface,et-0,Birch,dcim.interface,et-1,100gbase-lr4 / Birch,dcim.interface,et-2,Cedar,dcim.interface,et-3,10gbase-lr",
    "ID,Termination A Parent,Termination A,Termination B Parent,Termination B,Speed / 1,Ash,et-0,Birch,et-1,100G / 2,Birch,et-2,Cedar,et-3,10G",
    "Circuit ID,Provider,Type,Status,Side A,Side Z,Commit Rate / C1,Telco,Wave,Active,Ash,Birch,100 Gbps / C2,Telco,Wave,Active,Birch,Cedar,10 Gbps",
    "Source,Valid from,Valid to,From,To,Speed / survey,2020-01-01,2030-01-01,Ash,Birch,100G / survey,2020-01-01,2030-01-01,Birch,Cedar,10G",
    "Start,End,Site A,Site B,Speed / 2020-01-01,2030-01-01,Ash,Birch,100G / 2020-01-01,2030-01-01,Birch,Cedar,10G",
    "Source IP,Source,Destination IP,Destination,Speed / 10.0.0.1,Ash,10.0.0.2,Birch,100G / 10.0.0.5,Birch,10.0.0.6,Cedar,10G",
    "lldpLocSysName,lldpLocPortId,lldpRemSysName,lldpRemPortId,Speed / Ash,1,Birch,2,100G / Birch,3,Cedar,4,10G",
    "A End,Z End,Speed / Ash:et-0/0/0,Birch:et-0/0/1,100G / Birch Gi0/1,Cedar Gi0/2,10G",
    "Local Device   Local Port   Neighbor   Neighbor Port   Speed / Ash            et-0/0/0     Birch      et-0/0/1        100G / Birch          et-0/0/2     Cedar      et-0/0/3        10G",
    '[{"id":1,"a_device":"Ash","a_port":"1","z_device":"Birch","z_port":"2","speed":"100G"},{"id":2,"a_device":"Birch","a_port":"3","z_device":"Cedar","z_port":"4","speed":"10G"}]',
  ]);

  it.each(["id,x,y,capacity", ",p,q,capacity"])("an index is no end under %s", async (header) =>
    expect(await gigabitsOf(lines(`${header} / 0,1,2,5G / 1,2,3,6G`))).toBe("1-2:5 2-3:6"),
  );

  it.each(["Ort A,Ort B,2024", "Gare A,Gare B,2024", "Upphaf,Endir,2024"])("%s is a header", async (header) =>
    expect(await gigabitsOf(lines(`${header} / Ash,Birch,100G / Birch,Cedar,10G`))).toBe(NETWORK),
  );

  it.each([
    ["Site A,Site B,1G / Site B,Site C,2G", "Site A-Site B:1 Site B-Site C:2"],
    ["Node 1,Node 2,1G / Node 3,Node 4,2G", "Node 1-Node 2:1 Node 3-Node 4:2"],
    ["West,East,1G / North,South,2G", "West-East:1 North-South:2"],
    ["core,edge,1G / host,peer,2G", "core-edge:1 host-peer:2"],
    ["Node 1\tNode 2 / Node 1\tNode 3", "Node 1-Node 2:1! Node 1-Node 3:1!"],
    ["R1,R2,1G / R3,R4,2G", "R1-R2:1 R3-R4:2"],
    ["x,y,1G / src,dst,2G / y,src,3G", "x-y:1 src-dst:2 y-src:3"],
  ])("%s has no header", async (text, edges) => expect(await gigabitsOf(lines(text))).toBe(edges));

  refuses([
    ["Port A,Port B,Speed / 1/1,1/2,1G", /hold ports.*--endpoints/],
    ["ID,Termination A,Termination B / 1,et-0/0/0,et-0/0/1", "hold ports"],
    [
      '{"nodes":[{"id":0,"name":"Ash"},{"id":1,"name":"Birch"}],"edges":[{"source":"Ash","target":"Brich"}]}',
      "which the file does not list",
    ],
  ]);
});

describe("matrices of capacities", () => {
  it("keep a node without links, and a link without a capacity", async () =>
    expect(await readTopology(lines(",a,b,c,d / a,,7,TBD, / b,,,, / c,,,, / d,,,,"))).toMatchObject({
      nodes: [{ id: "a" }, { id: "b" }, { id: "c" }, { id: "d" }],
      edges: [
        { target: "b", capacity: 7 },
        { target: "c", assumed: true },
      ],
    }));

  readsRight([
    "Gbps,Ash,Birch,Cedar / Ash,-,100,- / Birch,100,-,10 / Cedar,-,10,-",
    "Link capacities (Gbps) / ,Ash,Birch,Cedar / Ash,x,100, / Birch,,x,10 / Cedar,,,x",
    "From \\ To,Birch,Cedar / Ash,100G, / Birch,,10G",
    "Site,ASH,BIRCH,CEDAR,Total / Ash,,4x25G,,100G / Birch,4x25G,,10G,110G / Cedar,,10G,,10G / Total,100G,110G,10G,220G",
    "Ash,Birch,Cedar, / 0,100G,0,Ash / 100G,0,10G,Birch / 0,10G,0,Cedar",
    "Region,Site,Ash,Birch,Cedar,Notes / North,Ash,,100G,,new / North,Birch,,,10G, / South,Cedar,,,,leaf",
    ",Ash,Birch,Cedar / Ash,,80G, / Birch,20G,,5G / Cedar,,5G,",
  ]);
});

describe("other formats", () => {
  readsRight([
    'strict graph "my net" { /* core */ edge [speed="10G"] Ash -- Birch; Birch:p1:n -- Cedar; Birch -- Ash [speed="100" + "G"] }',
    "# made by a script / Digraph { rankdir=LR; node [shape=box] / subgraph cluster_0 { label=Core; Ash -> Birch [ // fast / bandwidth=100G ] } / Birch -> { Cedar } [label=<<b>10 Gbps</b>>]; Ash -> Cedar [style=invis] }",
  ]);

  it("DOT's chains, groups, labels and places", async () => {
    const topology = await readTopology(
      'graph g { a [label="Oslo" pos="1,2!"]; a -- b -- {c d} [capacity=2.5e3] }',
    );
    expect(topology).toMatchObject({
      name: "g",
      nodes: [{ id: "a", label: "Oslo", x: 1, y: 2 }, { id: "b" }, { id: "c" }, { id: "d" }],
    });
    expect(topology.edges.map(({ source, target, capacity }) => `${source}${target}${capacity}`)).toEqual([
      "ab2500",
      "bc2500",
      "bd2500",
    ]);
  });

  refuses([
    ["c a graph / p edge 3 2 / e 1 2 / e 2 3", "this is DIMACS"],
    ["p max 2 1 / n 1 s / n 2 t / a 1 2 5", "this is DIMACS"],
    ["%%MatrixMarket matrix coordinate real general / 3 3 2 / 1 2 5 / 2 3 5", "this is Matrix Market"],
    ["<NUMBER OF ZONES> 2 / <TOTAL OD FLOW> 5 / <END OF METADATA> / Origin 1", "this is TNTP"],
    ['<?xml version="1.0"?> / <gexf version="1.3"></gexf>', "this is GEXF"],
    ["DEMANDS 1 / label src dest bw / d 0 1 5", "holds only demands"],
  ]);
});

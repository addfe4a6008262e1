import { groups } from "d3-array";
import { type Check, CLAIMS, type StudyMeasures, studyMeasures, TOLERANCE } from "../study/claims.js";
import { spreadOf } from "../fold/ranked.js";
import type { Results } from "../fold/results.js";
import { type Content, type Html, markup } from "../text/html.js";
import { counted, formatCount, formatShare, NONE } from "../text/numbers.js";
import type { Section } from "./shell.js";
import { cells, type Column, tableFrame } from "./table.js";

const METHOD = markup`<p>The paper gives its networks only as a drawing, so ours are <strong>reconstructed</strong>. The base network was <strong>fitted</strong> to these very statistics: its agreement is calibration, and not independent confirmation. The outer ring was not fitted.</p>
<p class="note">The paper does not define its measures, so we do. The plateau is the non-adjacent pairs whose equalised quantity (flow or load) is within 25% of its median. A value agrees if it is within ${formatShare(TOLERANCE)} of the paper’s, and a bound must be met as stated.</p>`;

function verdict(agrees: boolean, text: string): Html {
  return markup`<span class="${agrees ? "agrees" : "differs"}">${agrees ? "✓" : "✗"} ${text}</span>`;
}

function claimsTable(own: readonly Column<Check>[]): Html {
  const columns: Column<Check>[] = [
    { title: "Case", kind: "name", cell: ({ label }) => label },
    { title: "Paper", cell: ({ paper }) => paper },
    ...own,
  ];
  const bodies = CLAIMS.map(({ statement, measure, checks }) => {
    const heading = markup`<th scope="rowgroup" rowspan="${checks.length}">${statement} <span class="note">${measure}</span></th>`;
    return markup`<tbody>${checks.map((check, index) => markup`<tr>${index === 0 && heading}${cells(columns, check, index)}</tr>`)}</tbody>\n`;
  });
  return tableFrame(
    "The paper’s claims",
    [{ title: "The paper says, and our measure", kind: "text" }, ...columns],
    bodies,
    { stacked: true, className: "claims" },
  );
}

function measuresOfRuns({ runs, isStudy }: Results): StudyMeasures | undefined {
  return isStudy
    ? studyMeasures(
        runs.map(({ network, start, claims }) => ({
          study: network.study,
          strategy: start.strategy,
          claims,
        })),
      )
    : undefined;
}

export function claimsSentence(results: Results): Content {
  const study = measuresOfRuns(results);
  if (!study) return "";
  const held = CLAIMS.map(({ checks }) => checks.map(({ holds, value }) => holds(value(study))));
  const whole = held.filter((checks) => checks.every(Boolean)).length;
  const partly = held.filter((checks) => checks.some(Boolean)).length - whole;
  const missed = CLAIMS.length - whole - partly;
  return markup`<p>Of <a href="#claims">the paper’s ${CLAIMS.length} claims</a>, these runs bear out <strong>${whole}</strong> in full and ${partly} in part${missed > 0 && `, and miss ${missed}`}. The paper only draws its networks, and our base network was fitted to its figures, so this is no independent test.</p>`;
}

export function claimsSection(results: Results): Section | undefined {
  if (!results.isStudy) return undefined;
  const study = measuresOfRuns(results);
  const body = study
    ? claimsTable([
        {
          title: "Ours",
          cell: ({ value, format }) => (Number.isNaN(value(study)) ? NONE : format(value(study))),
        },
        {
          title: "Verdict",
          kind: "text",
          cell: ({ value, holds }) =>
            verdict(holds(value(study)), holds(value(study)) ? "agrees" : "differs"),
        },
      ])
    : markup`<p>A summary stream has no values for single pairs, so the claims are left out. Run with <code>--detail full</code> to get them.</p>`;
  return { id: "claims", title: "The paper’s claims", short: "Claims", body: [METHOD, body] };
}

export function sweepClaimsSection({ sweeps }: Results): Section | undefined {
  const draws = sweeps.flatMap(({ network, records }) =>
    records.flatMap(({ change, strategy, routing, claims }) =>
      change.kind === "seed"
        ? [{ key: `${change.seed} ${routing}`, study: network.study, strategy, claims }]
        : [],
    ),
  );
  const studies = groups(draws, ({ key }) => key).flatMap(([, runs]) => studyMeasures(runs) ?? []);
  if (studies.length === 0) return undefined;
  const spread = ({ value, format }: Check): Content => {
    const values = Float64Array.from(studies, value).filter((number) => !Number.isNaN(number));
    if (values.length === 0) return NONE;
    const { median, p5, p95 } = spreadOf(values);
    return markup`${format(median)}${format(p5) !== format(p95) && markup` <span class="note">(${format(p5)}–${format(p95)})</span>`}`;
  };
  const tally = ({ value, holds }: Check): Html => {
    const count = studies.filter((study) => holds(value(study))).length;
    return verdict(2 * count > studies.length, `${formatCount(count)} of ${formatCount(studies.length)}`);
  };
  return {
    id: "claims-by-seed",
    title: `The paper’s claims over ${counted(studies.length, "seed")}`,
    short: "Claims by seed",
    body: [
      METHOD,
      markup`<p class="note">A tick marks a claim that holds in more than half of the draws.</p>`,
      claimsTable([
        { title: "Median (5th–95th percentile)", cell: spread },
        { title: "Holds in", kind: "text", cell: tally },
      ]),
    ],
  };
}

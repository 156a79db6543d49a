import { expect, it } from "vitest";
import { project } from "./run.js";

const NAME = String.raw`<img src=x onerror=f()> \input{a}_50% α`;

// u = x (1 − x), so half of the source leaves through each of the two sides.
const PROBLEM = `# </pre><script>f()</script>
scheme: elliptic
mesh: { generate: chevrons, n: 2, boundaries: { '${NAME}': x < 1e-9 and y < 0.5 } }
coefficients: { source: 2 }
boundary: { left: { dirichlet: 0 }, right: { dirichlet: 0 } }
probes: { '${NAME}': [0.25, 0.5] }
`;

const textOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");

it("writes a report in which names stay text, and keeps it when a picture fails", () => {
  const { run, read } = project({ "a&b.yaml": PROBLEM });
  const { status, stdout, stderr } = run(
    "solve",
    "a&b.yaml",
    "-o",
    "r.html",
    "-o",
    "u.svg",
    "--field",
    "flux_z",
    "--set",
    "degree=3",
  );
  expect([status, stderr]).toEqual([
    2,
    'error: u.svg: there is no field "flux_z"; there are u, flux, flux_x, flux_y\n',
  ]);
  expect(stdout).toContain("Wrote r.html\n");

  const html = read("r.html");
  expect(html).not.toMatch(/<(script|img)|(src|href)="(?!data:)/);
  expect(html.match(/<svg /g)).toHaveLength(3);
  // The tags overlap, so their outflows add up to more than the source.
  for (const text of [
    "a&b.yaml",
    "elliptic, degree 3",
    `${NAME} 0.1875`,
    "left 1 1",
    "net outflow 2 0 2",
    "# </pre><script>",
    "# --set degree=3",
  ])
    expect(textOf(html)).toContain(text);
});

it("writes a study as a picture, a report and a LaTeX table", () => {
  const { json, read } = project({ "p.yaml": PROBLEM });
  const outputs = ["c.svg", "c.html", "c.tex"].flatMap((name) => ["-o", name]);
  const { levels } = json(
    "converge",
    "p.yaml",
    "--levels",
    "2",
    "--set",
    "degree=1",
    "--set",
    "exact=x*(1 - x)",
    ...outputs,
  );
  const [order, error] = [levels[1].orders.u.l2.toFixed(2), levels[1].errors.u.l2.toExponential(4)];
  expect(textOf(read("c.svg"))).toContain(`u, L², slope ${order}`);
  expect(read("c.html")).toContain(read("c.svg"));
  expect(textOf(read("c.html"))).toContain(`${error} ${order}`);
  expect(read("c.tex")).toContain(String.raw`$${error.replace(/e(.*)/, " \\times 10^{$1}")}$ & $${order}$`);
  expect(read("c.tex")).toContain(
    String.raw`u at $<$img src=x onerror=f()$>$ \textbackslash{}input\{a\}\_50\% $\alpha$ \\`,
  );
});

import { interfaceScheme, type InterfaceProblem } from "@wgfem/interface";
import { dataOf } from "../../habits/data.js";
import { exactRule, onTriangles } from "../../habits/rules.js";
import { experiment, type Experiment, type Paper } from "../../reproduce/paper.js";
import { CIRCLE, ellipse, FLOWER, helmholtz, LETTER_H, OPEN, problemOf, type Example } from "./examples.js";
import { measure } from "./norms.js";
import { PRINTED, REMARKS } from "./printed.js";

/** 144 points, for a source that jumps inside cells. */
const DENSE = exactRule(2, 22);

function table(tables: string, title: string, example: Example, degree = 0): Experiment {
  const problemAt = (level: number): InterfaceProblem => {
    const problem = { ...problemOf(example, level), degree };
    if (!example.isRough) return problem;
    const { mesh } = dataOf(interfaceScheme, problem);
    return { ...problem, mesh, conventions: { loadRule: onTriangles(mesh, DENSE) } };
  };
  return experiment(tables, `${title}, k = ${degree}`, interfaceScheme, problemAt, measure);
}

/** Its levels are the numbers of examples. */
const OVERALL_ORDERS: Experiment = {
  tables: "4.19a 4.19b",
  title: "orders from level 1 to level 5, by example",
  async run(example, options) {
    const single = table("", "", OPEN[example]);
    const [coarse, fine] = [await single.run(1, options), await single.run(5, options)];
    const names = ["solution-max", "gradient-max"];
    return Object.fromEntries(names.map((name) => [`${name}-overall-order`, Math.log2(coarse[name] / fine[name]) / 4]));
  },
};

export const paper: Paper = {
  name: interfaceScheme.name,
  citation:
    "L. Mu, J. Wang, G. Wei, X. Ye, S. Zhao, Weak Galerkin methods for second order elliptic interface problems, J. Comput. Phys. 250 (2013) 106–125",
  printed: PRINTED,
  remarks: REMARKS,
  quick: "4.13",
  experiments: [
    table("4.1 4.2", "Example 1, circle", CIRCLE),
    table("4.3 4.4", "Example 1, circle", CIRCLE, 1),
    table("4.5 4.6", "Example 2, Helmholtz, κ = 2", helmholtz(2, 0.25)),
    table("4.7", "Example 2, Helmholtz, κ = 8", helmholtz(8, 0.125)),
    table("4.8 4.9", "Example 3, ellipse, contrast 10", ellipse(10)),
    table("4.10", "Example 3, ellipse, contrast 1000", ellipse(1000)),
    table("4.11", "Example 4, letter H", LETTER_H),
    table("4.12", "Example 5, flower", FLOWER),
    table("4.13", "Example 6, smooth interface, u in C²", OPEN[6]),
    table("4.14", "Example 7, smooth interface, u in C¹", OPEN[7]),
    table("4.15", "Example 8, smooth interface, u in H²", OPEN[8]),
    table("4.16", "Example 9, kink, u in C²", OPEN[9]),
    table("4.17", "Example 10, kink, u in C¹", OPEN[10]),
    table("4.18", "Example 11, kink, u in H²", OPEN[11]),
    OVERALL_ORDERS,
  ],
};

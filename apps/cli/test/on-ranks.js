// Solves the problems in a file on every rank, by the back end that each names. The first prints what it has found.
import { readFileSync } from "node:fs";
import { mpi, petsc } from "@wgfem/distributed";

const { rank } = await mpi();
const results = [];
for (const problem of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  const scheme = Object.values(await import(`@wgfem/${problem.scheme}`)).find((value) => value.solve);
  const solver = await (problem.solver === "petsc" ? petsc() : mpi());
  results.push((await scheme.solve({ ...problem, solver })).toJSON());
}
if (rank === 0) console.log(JSON.stringify(results));

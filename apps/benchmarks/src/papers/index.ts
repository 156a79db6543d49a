import type { Paper } from "../reproduce/paper.js";
import { paper as curved } from "./curved/paper.js";
import { paper as domainDecomposition } from "./domain-decomposition/paper.js";
import { paper as elasticity } from "./elasticity/paper.js";
import { paper as elliptic } from "./elliptic/paper.js";
import { paper as interfacePaper } from "./interface/paper.js";
import { paper as maxwell } from "./maxwell/paper.js";
import { paper as mixed } from "./mixed/paper.js";
import { paper as pdCauchy } from "./pd-cauchy/paper.js";
import { paper as pdConvection } from "./pd-convection/paper.js";
import { paper as pdInterface } from "./pd-interface/paper.js";
import { paper as pdNondivergence } from "./pd-nondivergence/paper.js";
import { paper as simplified } from "./simplified/paper.js";
import { paper as stokes } from "./stokes/paper.js";
import { paper as superconvergence } from "./superconvergence/paper.js";
import { paper as weakDirichlet } from "./weak-dirichlet/paper.js";

const ALL = [
  curved,
  domainDecomposition,
  elasticity,
  elliptic,
  interfacePaper,
  maxwell,
  mixed,
  pdCauchy,
  pdConvection,
  pdInterface,
  pdNondivergence,
  simplified,
  stokes,
  superconvergence,
  weakDirichlet,
];

export const PAPERS: ReadonlyMap<string, Paper> = new Map(ALL.map((paper) => [paper.name, paper]));

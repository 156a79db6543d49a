import type { AnyScheme } from "@wgfem/assembly";
import { curved } from "@wgfem/curved";
import { domainDecomposition } from "@wgfem/domain-decomposition";
import { elasticity } from "@wgfem/elasticity";
import { elliptic } from "@wgfem/elliptic";
import { interfaceScheme } from "@wgfem/interface";
import { maxwell } from "@wgfem/maxwell";
import { mixed } from "@wgfem/mixed";
import { pdCauchy } from "@wgfem/pd-cauchy";
import { pdConvection } from "@wgfem/pd-convection";
import { pdInterface } from "@wgfem/pd-interface";
import { pdNondivergence } from "@wgfem/pd-nondivergence";
import type { ProblemFile } from "@wgfem/problem-file";
import { simplified } from "@wgfem/simplified";
import { stokes } from "@wgfem/stokes";
import { superconvergence } from "@wgfem/superconvergence";
import { weakDirichlet } from "@wgfem/weak-dirichlet";

export const SCHEMES: readonly AnyScheme[] = [
  elliptic,
  interfaceScheme,
  curved,
  weakDirichlet,
  simplified,
  superconvergence,
  domainDecomposition,
  mixed,
  stokes,
  elasticity,
  maxwell,
  pdNondivergence,
  pdCauchy,
  pdInterface,
  pdConvection,
];

/** The file must have been read with the names of these schemes. */
export const schemeOf = (file: ProblemFile): AnyScheme => SCHEMES.find(({ name }) => name === file.scheme)!;

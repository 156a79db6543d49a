// A scheme's author tests it, and builds on one of wgfem's.
import assert from "node:assert/strict";
import { defineScheme } from "@wgfem/assembly";
import { elliptic } from "@wgfem/elliptic";
import { awkwardMeshes, CheckError, checkOrders, checkPatch, checkUnits, warpedMesh } from "@wgfem/testing";
import { createMesh } from "@wgfem/mesh";
import { fullElement } from "./plugin.js";

await checkPatch(fullElement, { mesh: createMesh(awkwardMeshes.horseshoe), exact: "x*y" });
const meshes = [4, 8].map((n) => warpedMesh("hexagons", n));
await checkOrders(fullElement, { exact: "sin(x + y)" }, meshes, { u: { l2: 2.7, h1: 1.7, overBest: 2 } });
await assert.rejects(
  checkUnits(async (length) => [length]),
  CheckError,
);

const richer = defineScheme({ ...elliptic.definition, name: "richer", unknowns: (k) => ({ u: { cell: k, face: k } }) });
await checkPatch(richer, { mesh: meshes[0], coefficients: { reaction: 2 }, exact: "x*y" });

import { describe } from "vitest";
import { SPATIAL } from "../../../../tools/fixtures/meshes.js";
import { testAccuracy } from "./accuracy.js";

describe.each(SPATIAL)("on %s", (name) => testAccuracy(name, false));

// A warped face is split into triangles, which makes these cells large.
describe.each(SPATIAL)("on warped %s", (name) => testAccuracy(name, true));

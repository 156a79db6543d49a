// One module serves as a solver, and as each thread that a solver starts.
import { serveSchemes } from "@wgfem/assembly";
import { expose } from "comlink";
import { SCHEMES } from "./schemes.js";
import { THREAD } from "./solve-in-browser.js";
import { Solver } from "./solver.js";

if (self.name === THREAD) serveSchemes(SCHEMES);
else expose(new Solver());

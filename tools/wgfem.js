#!/usr/bin/env node
// The root package's command: in a checkout the workspace's own, and elsewhere the copy that prepare.js made.
import { existsSync } from "node:fs";

const inCheckout = new URL("../apps/cli/bin/wgfem.js", import.meta.url);
await import(existsSync(inCheckout) ? inCheckout : "../standalone/node_modules/@wgfem/cli/bin/wgfem.js");

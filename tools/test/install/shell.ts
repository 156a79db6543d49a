// A user's shell: outside the checkout, with Node and npm but none of the workspace's programs.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { expect } from "vitest";
import { scratchFolder } from "../../fixtures/outside.js";
import { root } from "../../workspace.js";

export const SLOW = { timeout: 600_000 };

const isInherited = ([key]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD|NODE_(ENV|PATH)|VITEST)/.test(key);
const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(isInherited)),
  PATH: folders.join(delimiter),
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_prefer_offline: "true",
  // A copy of the checkout need not compile the same sources again.
  TURBO_CACHE_DIR: process.env.TURBO_CACHE_DIR ?? join(root, ".turbo/cache"),
};

export const attempt = (script, cwd) => spawnSync("bash", ["-ec", script], { cwd, env, encoding: "utf8" });

/** What a script prints. It must succeed. */
export function shell(script, cwd) {
  const { status, stdout, stderr } = attempt(script, cwd);
  expect(status, `${script}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** An empty npm project. */
export function newProject() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  return folder;
}

const IS_MADE = /^(\.git|\.turbo|node_modules|dist|types|generated|standalone|package-lock\.json)$/;

/** A new git repository with the checkout's sources as they stand, committed or not. */
export function cloneInto(folder) {
  cpSync(root, folder, {
    recursive: true,
    filter: (path) => join(path, "/") === root || !IS_MADE.test(basename(path)),
  });
  shell("git init -q; git add -A; git -c user.name=test -c user.email=test@example.org commit -qm Sources", folder);
  return folder;
}

/** The code blocks of one language on a page of the manual. */
export function blocksOf(page, language) {
  const blocks = readFileSync(join(root, page), "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ProblemFileError, readProblemFile } from "../src/index.js";

const read = (contents, options = {}) =>
  readProblemFile(contents, { name: "p", schemes: ["elliptic"], loadMesh: (path) => ({ path }), ...options });
const problemOf = async (contents, options) => (await read(contents, options)).problem;

const TEXT = "scheme: elliptic\nmesh: a.msh\nboundary:\n  côté – €: { dirichlet: 1e5 }\nprobes: { A: [.5, 1.] }\n";
const PROBLEM = {
  scheme: "elliptic",
  mesh: { file: { path: "a.msh" } },
  boundary: { "côté – €": { dirichlet: 100000 } },
  probes: { A: [0.5, 1] },
};
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a file as it was saved", () => {
  it.each(
    Object.entries({
      "UTF-8": Buffer.from(TEXT),
      "UTF-8 with a mark": Buffer.from(`\ufeff${TEXT}`),
      "UTF-16": utf16(`\ufeff${TEXT}`),
      "UTF-16, big end first": utf16(`\ufeff${TEXT}`).swap16(),
      "UTF-16 without a mark": utf16(TEXT),
      "Windows-1252": Buffer.from(TEXT.replace("–", "\x96").replace("€", "\x80"), "latin1"),
      "CR LF and an end mark": `${TEXT.replaceAll("\n", "\r\n")}\x1a`,
      CR: TEXT.replaceAll("\n", "\r"),
      "no-break spaces": TEXT.replaceAll(" ", "\u00a0"),
      "curly quotes": TEXT.replace("a.msh", "“a.msh”"),
      "document marks": `---\n${TEXT}---\n`,
      capitals: TEXT.replace("scheme: elliptic\nmesh: a.msh", "SCHEME: Elliptic\nMesh: { File: a.msh }"),
    }),
  )("in %s gives the same problem and places", async (name, contents) => {
    const file = await read(contents);
    expect(file.problem).toEqual(PROBLEM);
    const line = name === "document marks" ? 5 : 4;
    expect(file.placeOf(["boundary", "côté – €", "dirichlet", "gone"])).toEqual({ file: "p", line, column: 15 });
  });

  it("may be JSON with comments, tabs and trailing commas", async () => {
    const file = await read(`// it's a plate
{
\t"$schema": "https://example.org/a//b", /* "mesh": 1,
\t*/ "scheme": "elliptic",// }
\t"mesh":"a.msh","degree": 2// k
\t,"probes": { "/* A": [1, 2,], },
}`);
    expect(file.problem).toEqual({ scheme: "elliptic", mesh: PROBLEM.mesh, degree: 2, probes: { "/* A": [1, 2] } });
    expect(file.placeOf(["scheme"])).toMatchObject({ line: 4, column: 5 });
  });

  it.each([
    String.raw`new\table 1\a.msh`,
    String.raw`'new\table 1\a.msh'`,
    String.raw`"new\table 1\a.msh"`,
    String.raw`{ file: "new\\table 1\\\u0061.msh" }`,
  ])("may have the Windows path %s", async (path) => {
    expect((await problemOf(`scheme: elliptic\nmesh: ${path}`)).mesh.file.path).toBe("new/table 1/a.msh");
  });

  it("may have a path whose backslashes are no escapes at all", async () => {
    const { mesh } = await problemOf(String.raw`{ "scheme": "elliptic", "mesh": "C:\Users\me\a.msh" }`);
    expect(mesh.file.path).toBe("C:/Users/me/a.msh");
  });

  it("may have aliases and merges, whose keys are placed at the anchor", async () => {
    const file = await read("scheme: elliptic\na: &a { b: 1, c: 2 }\nd: { c: 3, <<: *a }\ne: [*a, [1,0], [0, 1,2.5]]");
    expect([file.problem.d, file.problem.e[0]]).toEqual([
      { b: 1, c: 3 },
      { b: 1, c: 2 },
    ]);
    expect(file.placeOf(["e", 0, "c"])).toMatchObject({ line: 2, column: 15 });
  });
});

it("makes overrides in any case, but keeps parameters apart, and places errors in them", async () => {
  const overrides = ["degree=3", "MESH.refine=1", "parameters.k=2"];
  const file = await read("scheme: elliptic\nDegree: 1\nmesh: a.msh\nparameters: { K: 1 }", { overrides });
  expect(file.problem).toMatchObject({ Degree: 3, mesh: { ...PROBLEM.mesh, refine: 1 }, parameters: { K: 1, k: 2 } });
  expect(file.locate({ path: ["Degree"], message: "bad" }).message).toBe("p with --set degree=3: bad");
});

const LAUGHS = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`).join("\n");

it.each([
  ["a: { b: 2,5 }", "p:2:9: 2,5 has a comma, which separates values. Write 2.5."],
  ["a: { b: 1,000, c: 1 }", "Write 1.000, or 1000 if the comma marks thousands."],
  ["a: [1,05]", "Write 1.05, or put a space after the comma if these are two numbers."],
  ["a: { 1: x, '1': y }", 'p:2:12: the key "1" is given twice, first on line 2.'],
  ["Scheme: elliptic", "p:2:1: Scheme: is given twice"],
  ["a:\n\tb: 1", "p:3:1: this line is indented with a tab. Indent with spaces."],
  ["degree:2\nb: 1", 'p:2:1: put a space after the colon of "degree:".'],
  ["degree = 2", 'write "degree: …", with a colon.'],
  ["a: { n:4 }", 'p:2:6: put a space after the colon of "n:".'],
  ["a: 1\n  b: 2", "Start the keys of one map in one column"],
  ["a: |x| + 1", "Put a value that starts with | in quotes."],
  ["a: [max(x, y)]", "p:2:5: the formula max(x has an open bracket"],
  ["---\na: 1", "p:2:1: a second document starts here"],
  ["```", "p:2:1: this line is a fence of Markdown"],
  ["a: &a [*a]", "the alias *a has no anchor"],
  ["a: \0 1", "p: this is not plain text"],
  [`a0: &a0 1\n${LAUGHS}`, "more than the limit of 100000 values; --limit aliasValues=N"],
  [`a: ${"[".repeat(200_000)}`, "nested deeper than the limit of 32"],
  ["#".repeat(1e6), "larger than the limit of 1000000 bytes; --limit problemBytes=N"],
])("refuses text %# with the cause and the fix", async (text, message) => {
  await expect(read(`scheme: elliptic\n${text}`)).rejects.toThrow(message);
});

it("lets the limits be raised", async () => {
  const text = `scheme: elliptic\na0: &a0 1\n${LAUGHS}\n${"#".repeat(1e6)}`;
  expect((await problemOf(text, { limits: { problemBytes: 2e6, aliasValues: 1e13 } })).a1).toHaveLength(9);
});

it("gives a problem or a placed error for a file cut or corrupted at any byte", async () => {
  const samples = [
    `${TEXT}a: &a [1, "b\\n"]\nc: { <<: { d: *a } }`,
    `/* a */ ${JSON.stringify({ ...PROBLEM, mesh: "a" })} // b`,
  ];
  const bytes = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("{}[],:\"'\\&*!|>#%?-\t\n/")));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), fc.nat(), fc.option(bytes, { freq: 5 }), async (text, at, byte) => {
      const whole = Buffer.from(text);
      const broken = byte === null ? whole.subarray(0, at % whole.length) : whole.with(at % whole.length, byte);
      const result = await read(broken).catch((error) => error);
      if (result instanceof Error) expect([result.constructor, result.place?.file]).toEqual([ProblemFileError, "p"]);
      else expect(result.scheme).toBe("elliptic");
    }),
    { numRuns: 600 },
  );
});

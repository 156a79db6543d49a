// What the libraries promise, read from their built declarations: the exports, and every type that those lead to.
import { join, sep } from "node:path";
import typescript from "typescript";
import { libraries, root } from "../workspace.js";

/** Paths of an export map that serve the packages themselves. */
const UNPROMISED = ["./internal", "./worker"];

const isHidden = (node) =>
  typescript.isClassElement(node) &&
  (typescript.getCombinedModifierFlags(node) & typescript.ModifierFlags.NonPublicAccessibilityModifier ||
    (node.name && typescript.isPrivateIdentifier(node.name)));

/** The literal types of a scheme's help texts, which are no promise. */
const isProse = (node) =>
  typescript.isPropertySignature(node) &&
  ["description", "advice"].includes(node.name.text) &&
  typescript.isLiteralTypeNode(node.type);

function print(declaration, removeComments) {
  const statement = typescript.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const clean = (context) =>
    function visit(node) {
      if (isHidden(node) || isProse(node)) return undefined;
      return typescript.visitEachChild(node, visit, context);
    };
  const [cleaned] = typescript.transform(statement, [clean]).transformed;
  return typescript
    .createPrinter({ removeComments })
    .printNode(typescript.EmitHint.Unspecified, cleaned, statement.getSourceFile())
    .replace(/^\/\*\*.*?\*\/\s*/s, "")
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/import\("[^"]*"\)\./g, "");
}

/**
 * For each library, `entries` with their exports, and the `supporting` types that are reached but not exported.
 * `faults` are errors in the declarations, and exports with no doc comment.
 */
export function readSurface() {
  const entriesOf = ({ folder, manifest }) =>
    Object.entries(manifest.exports)
      .filter(([path]) => !UNPROMISED.includes(path))
      .map(([path, { types }]) => ({ specifier: manifest.name + path.slice(1), file: join(root, folder, types) }));
  const options = {
    module: typescript.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
    types: [],
    strict: true,
  };
  const program = typescript.createProgram(
    libraries.flatMap(entriesOf).map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const ownerOf = (node) =>
    libraries.find(({ folder }) => join(node.getSourceFile().fileName).startsWith(join(root, folder, "types") + sep));
  const faults = program
    .getSourceFiles()
    .filter(ownerOf)
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map((fault) => typescript.formatDiagnostic(fault, typescript.createCompilerHost(options)));

  const target = (symbol) => (symbol.flags & typescript.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exportsOf = ({ file }) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const exported = new Set(libraries.flatMap(entriesOf).flatMap(exportsOf).map(target));

  const reached = new Set(exported);
  const isTopLevel = (node) => typescript.isVariableDeclaration(node) || typescript.isSourceFile(node.parent ?? node);
  const collect = (node) => {
    if (isHidden(node)) return;
    const symbol = typescript.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && target(symbol).declarations?.some((found) => isTopLevel(found) && ownerOf(found)))
      reached.add(target(symbol));
    typescript.forEachChild(node, collect);
  };
  for (const symbol of reached) symbol.declarations.forEach(collect);

  const describe = (symbol) => {
    const { declarations, flags } = target(symbol);
    return {
      name: symbol.name,
      owner: ownerOf(declarations[0]),
      isValue:
        Boolean(flags & typescript.SymbolFlags.Value) &&
        !symbol.declarations.some(typescript.isTypeOnlyImportOrExportDeclaration),
      comment: declarations
        .flatMap((declaration) => typescript.getJSDocCommentsAndTags(declaration))
        .map((comment) => comment.getText().replace(/^\/\*\*\s*|\s*\*\/$|^ *\* ?/gm, ""))
        .join("\n\n"),
      signature: declarations.map((declaration) => print(declaration, true)).join("\n"),
      commented: declarations.map((declaration) => print(declaration, false)).join("\n"),
    };
  };
  const byName = (a, b) => a.name.localeCompare(b.name, "en");
  const supporting = [...reached].filter((symbol) => !exported.has(symbol)).map(describe);
  const surfaces = libraries.map((library) => ({
    library,
    entries: entriesOf(library).map((entry) => ({ ...entry, exports: exportsOf(entry).map(describe).sort(byName) })),
    supporting: supporting.filter(({ owner }) => owner === library).sort(byName),
  }));
  for (const { library, entries } of surfaces) {
    for (const { name, owner, comment } of entries.flatMap((entry) => entry.exports))
      if (owner === library && !comment) faults.push(`${name} of ${library.manifest.name} has no doc comment.`);
  }
  return { surfaces, faults };
}

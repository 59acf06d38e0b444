import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { API, SignatureKind, SymbolFlags, TypeFlags } from "typescript/sync";
import type { Installation } from "../installation.ts";

const DEPTH = 4;
const PLAIN = TypeFlags.String | TypeFlags.Number | TypeFlags.Boolean | TypeFlags.StringLiteral | TypeFlags.Null;

/** The members, parameters and results of a type. It stops at the types of JavaScript, Node and libraries. */
function* typeFacts(checker, type, path: string, depth: number) {
  if (!type || depth > DEPTH) return;
  if (type.flags & PLAIN) return yield `${path}: ${checker.typeToString(type)}`;
  if (type.flags & TypeFlags.Union) {
    for (const each of type.getTypes()) yield* typeFacts(checker, each, path, depth);
    return;
  }
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return;
  if (checker.isArrayType(type) || type.getSymbol()?.name === "Promise") {
    return yield* typeFacts(checker, checker.getTypeArguments(type)[0], `${path}[]`, depth + 1);
  }
  for (const kind of [SignatureKind.Call, SignatureKind.Construct]) {
    for (const signature of checker.getSignaturesOfType(type, kind)) {
      for (const [i, parameter] of signature.getParameters().entries()) {
        yield `${path}(${i + 1})`;
        yield* typeFacts(checker, checker.getTypeOfSymbol(parameter), `${path}(${i + 1})`, depth + 1);
      }
      yield* typeFacts(checker, checker.getReturnTypeOfSignature(signature), `${path}()`, depth + 1);
    }
  }
  for (const member of checker.getPropertiesOfType(type)) {
    const files = member.declarations.map((declaration) => declaration.path);
    if (member.name.startsWith("__") || !files.some((file) => file.includes("/dist/types/"))) continue;
    yield `${path}.${member.name}`;
    if (member.flags & SymbolFlags.Optional) yield `${path}.${member.name} is optional`;
    yield* typeFacts(checker, checker.getTypeOfSymbol(member), `${path}.${member.name}`, depth + 1);
  }
}

function* declaredFacts(checker, file, entry: string) {
  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(file))) {
    const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    for (const [flags, word, typeOf] of [
      [SymbolFlags.Type, "type", checker.getDeclaredTypeOfSymbol],
      [SymbolFlags.Value, "value", checker.getTypeOfSymbol],
    ]) {
      if (!(symbol.flags & flags)) continue;
      const path = `${entry} ${word} ${exported.name}`;
      yield path;
      yield* typeFacts(checker, typeOf.call(checker, symbol), path, 0);
    }
  }
}

/** What each entry point of the package exports when it is loaded, and what the compiler finds in its declarations. */
export async function typeScriptFacts(arena: Installation) {
  const { exports } = JSON.parse(readFileSync(arena.path("package.json"), "utf8"));
  const entries = Object.entries(exports).filter(([, { types }]) => types);
  const facts = Object.keys(exports);
  const api = new API({ cwd: arena.root });
  try {
    const files = entries.map(([, { types }]) => arena.path(types));
    const program = api.createProgram(files, { strict: true, types: ["node"] });
    for (const [i, [entry, { default: code }]] of entries.entries()) {
      const loaded = await import(pathToFileURL(arena.path(code)).href);
      facts.push(...Object.entries(loaded).map(([name, value]) => `${entry} loads ${name}: ${typeof value}`));
      facts.push(...declaredFacts(program.getProject().checker, program.getSourceFile(files[i]), entry));
    }
  } finally {
    api.close();
  }
  return facts;
}

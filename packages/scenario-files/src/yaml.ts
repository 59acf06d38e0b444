import { grouped } from "@arena/text/wording";
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type Node,
  type Pair,
  Parser,
  type Scalar,
  type YAMLError,
} from "yaml";
import { LIMITS } from "./limits.ts";
import { lineFinder, quote, refuse } from "./messages.ts";
import type { TextFile } from "./text.ts";

export type Path = readonly PropertyKey[];

export interface YamlDocument {
  readonly value: unknown;
  /** The line of the item at `path`, or of the nearest item around it that exists. */
  lineOf(path: Path): number;
}

type Fail = (offset: number, message: string) => never;

/** A node's plain value, with the size and depth that it has once every alias in it is written out. */
interface Expansion {
  readonly value: unknown;
  readonly items: number;
  readonly depth: number;
}

const TOO_DEEP = `lists and mappings nest past the limit of ${LIMITS.nesting} levels`;

/** The YAML parser's error, in words that also suit a JSON file. */
function syntaxMessage({ code, message }: YAMLError): string {
  const plain = message
    .slice(0, 200)
    .replace(/flow map/gi, "a mapping")
    .replace(/flow sequence/gi, "a list");
  const remedy =
    code === "BLOCK_AS_IMPLICIT_KEY" ? '; check the indentation, and put text that holds ": " in quotes' : "";
  return `the syntax is wrong here: ${plain.replace(/^./, (first) => first.toLowerCase())}${remedy}`;
}

function compose(text: string, fail: Fail): unknown {
  // Lexemes are passed to the parser one at a time, to stop at the nesting limit before the composer recurses.
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > LIMITS.nesting + 2) fail(parser.offset, TOO_DEEP);
  }
  tokens.push(...parser.end());
  // The library's own check for repeated keys takes quadratic time.
  const documents = [
    ...new Composer({ uniqueKeys: false, resolveKnownTags: false }).compose(tokens, true, text.length),
  ];
  const error = documents.flatMap((document) => document.errors)[0];
  const oddSpace = error ? text.search(/(?:^ *|:)\u00a0/m) : -1;
  if (oddSpace >= 0) fail(oddSpace, "this line has a no-break space, which is not white space here; type a plain one");
  if (error) fail(error.pos[0], syntaxMessage(error));
  const [first, second] = documents.filter(({ contents }) => contents && !(isScalar(contents) && !contents.source));
  if (second) fail(second.range[0], "a second document starts here; keep one in a file");
  return first?.contents ?? null;
}

function startOf(node: unknown): number {
  return (node as Node | null)?.range?.[0] ?? 0;
}

/** Digits with a leading zero are a name, such as a month or a postcode. A field that takes numbers still reads them. */
function scalarValue({ source = "", value }: Scalar): unknown {
  return /^0\d+$/.test(source) ? source : value;
}

function keyOf({ key }: Pair): string {
  return String(isScalar(key) ? scalarValue(key) : key);
}

/** In `{a: 0,5}` YAML sees a key 5 with no value, which can only be the decimals of the number before it. */
function decimalsAfter(pair: Pair, next: Pair | undefined): string | null {
  if (!next || next.value !== null || !isScalar(next.key) || !isScalar(pair.value)) return null;
  const joined = `${pair.value.source},${next.key.source}`;
  return /^-?\d+,\d+$/.test(joined) && startOf(next.key) - startOf(pair.value) === joined.indexOf(",") + 1
    ? joined
    : null;
}

function toPlain(root: unknown, fail: Fail): unknown {
  const anchors = new Map<string, Expansion>();
  let aliased = 0;

  function expandMapping(pairs: readonly Pair[], parts: Expansion[]): unknown {
    const entries = new Map<string, unknown>();
    let merged: [string, unknown][] = [];
    for (let i = 0; i < pairs.length; i++) {
      const pair = pairs[i]!;
      const name = expand(pair.key).value;
      if (name instanceof Object) fail(startOf(pair.key), "a key must be text or a number; put this one in quotes");
      const key = String(name);
      const part = expand(pair.value);
      const decimal = decimalsAfter(pair, pairs[i + 1]);
      if (decimal) i++;
      parts.push(part);
      if (entries.has(key)) fail(startOf(pair.key), `${quote(key)} is given twice; remove one`);
      const sources = key === "<<" && (pair.key as Scalar).type === "PLAIN" ? [part.value].flat() : [null];
      if (sources.every((source) => source instanceof Object)) {
        merged = sources.reverse().flatMap((source) => Object.entries(source));
      } else entries.set(key, decimal ?? part.value);
    }
    return Object.fromEntries([...merged, ...entries]);
  }

  function expand(node: unknown): Expansion {
    if (isAlias(node)) {
      const target =
        anchors.get(node.source) ?? fail(startOf(node), `no anchor &${node.source} ends before this alias`);
      aliased += target.items;
      if (aliased <= LIMITS.aliasedItems) return target;
      fail(startOf(node), `aliases repeat more than the limit of ${grouped(LIMITS.aliasedItems)} items`);
    }
    const parts = isSeq(node) ? node.items.map(expand) : [];
    let value = isScalar(node) ? scalarValue(node) : null;
    if (isSeq(node)) value = parts.map((part) => part.value);
    if (isMap(node)) value = expandMapping(node.items, parts);
    const items = parts.reduce((count, part) => count + part.items, 1);
    const depth = parts.reduce((most, part) => Math.max(most, part.depth + 1), 0);
    if (depth > LIMITS.nesting) fail(startOf(node), TOO_DEEP);
    const anchor = (node as Node | null)?.anchor;
    if (anchor) anchors.set(anchor, { value, items, depth });
    return { value, items, depth };
  }

  return expand(root).value;
}

function offsetOf(node: unknown, [step, ...rest]: Path, around: number): number {
  if (step === undefined) return around;
  if (isSeq(node) && node.items[Number(step)]) {
    return offsetOf(node.items[Number(step)], rest, startOf(node.items[Number(step)]));
  }
  if (!isMap(node)) return around;
  const pair =
    node.items.find((each) => keyOf(each) === String(step)) ??
    node.items.find((each) => keyOf(each).toLowerCase() === String(step).toLowerCase());
  return pair ? offsetOf(pair.value, rest, startOf(pair.key)) : around;
}

/** Plain data only: a tag never builds an object, and aliases and nesting are held to their limits. */
export function parseYaml({ name, text }: TextFile): YamlDocument {
  const lineAt = lineFinder(text);
  const fail: Fail = (offset, message) => refuse({ file: name, line: lineAt(offset) }, message);
  const root = compose(text, fail);
  return { value: toPlain(root, fail), lineOf: (path) => lineAt(offsetOf(root, path, startOf(root))) };
}

import { expect, test } from "vitest";
import { parseXml } from "./xml.ts";

const parse = (text) => parseXml({ name: "f.xml", text });

test("reads what Genius's lax reader takes, with the line of each element", () => {
  const root = parse(
    `<!-- c -->\n<?xml version="1.0"?>\n<A>\n<b x="R&D"y='1 &amp; &#50; &copy; <3'/>\n<c> 1<![CDATA[<0>]]></c></a>`,
  );
  expect(root).toMatchObject({
    name: "a",
    line: 3,
    children: [
      { name: "b", line: 4 },
      { line: 5, text: " 1<0>" },
    ],
  });
  expect([...root.children[0].attributes]).toEqual([
    ["x", "R&D"],
    ["y", "1 & 2 &copy; <3"],
  ]);
});

test("passes over a document type", () => {
  expect(parse('<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e "<b/>">]>\n<a/>')).toMatchObject({ line: 2, children: [] });
});

test.each([
  ['<!DOCTYPE a [<!ENTITY e "x">]>\n<a>\n<b c="&e;"/></a>', "line 3: entities from a DTD are not expanded"],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]>\n<a>&e;</a>', "line 2: entities from a DTD are not expanded"],
  ["<a>\n<b>\n<c/>", "line 2: <b> is never closed"],
  ['<a>\n<b c="1', "line 2: <b> is never closed"],
  ["<a>\n<b>\n</a>", "line 3: found </a> where <b> from line 2 must be closed"],
  ['<a>\n<b c="1 d="2"/></a>', "line 2: the tag <b> is broken"],
  ["<a>\n<b c=“1”/></a>", "line 2: the tag <b> is broken"],
  ["<a/>\n<a/>", "line 2: <a> follows the end of the root"],
  ["<a/>\n</a>", "line 2: </a> closes nothing"],
  ["words", "line 1: there is no XML element"],
])("refuses %j", (text, message) => {
  expect(() => parse(text)).toThrow(`f.xml, ${message}`);
});

test("holds nesting to its limit", () => {
  expect(parse("<a>".repeat(64) + "</a>".repeat(64)).name).toBe("a");
  expect(() => parse("<a>".repeat(100_000))).toThrow("past the limit of 64 levels");
});

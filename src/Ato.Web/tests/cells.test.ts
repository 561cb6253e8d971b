import { describe, expect, it } from "vitest";
import type { Sheet } from "../src/api/families";
import { type Area, clear, copy, paste, removeRows, typeIn } from "../src/editor/cells";
import { copyName, hasEdits, newDraft, redo, undo, withSheet } from "../src/editor/draft";

const products: Sheet = {
  name: "Products",
  columns: [
    { header: "id", isNumeric: false },
    { header: "price", isNumeric: true },
  ],
  rows: [
    ["A", 100],
    ["B", 200],
  ],
};

const settings: Sheet = {
  name: "Settings",
  columns: ["setting", "value", "meaning"].map((header) => ({ header, isNumeric: header === "value" })),
  rows: [["demand", 5, "Customers"]],
};

function area(row: number, column: number, lastRow = row, lastColumn = column): Area {
  return { first: { row, column }, last: { row: lastRow, column: lastColumn } };
}

describe("pasting", () => {
  it("adds the rows that a block needs", () => {
    expect(paste(products, area(1, 0), "X\t1\r\nY\t2.5\r\n").rows).toEqual([
      ["A", 100],
      ["X", 1],
      ["Y", 2.5],
    ]);
  });

  it("fills a selection with one value", () => {
    expect(paste(products, area(0, 1, 1, 1), "7\r\n").rows.map((row) => row[1])).toEqual([7, 7]);
  });

  it.each(["1.125", "1,450", "12%", "€ 80", "007", "Infinity", "NaN"])("leaves %s for the service to read", (text) => {
    expect(paste(products, area(0, 1), text).rows[0]).toEqual(["A", text]);
  });

  it.each([
    ['"two\nlines"\t1', "two\nlines"],
    ['24" screen\t1', '24" screen'],
    ['"Pro" model\t1', '"Pro" model'],
    ["12\t1", "12"],
  ])("reads the name in %j", (clipboard, name) => {
    expect(paste(products, area(0, 0), clipboard).rows[0]).toEqual([name, 1]);
  });

  it("refuses a block that would lose a value", () => {
    expect(() => paste(products, area(0, 1), "1\t2")).toThrow("Nothing was pasted");
    expect(() => paste(settings, area(0, 1), "1\n2")).toThrow("Nothing was pasted");
    expect(() => paste(settings, area(0, 0), "budget\t2")).toThrow("Nothing was pasted");
  });
});

describe("editing", () => {
  it("leaves empty rows above one that is typed further down", () => {
    expect(typeIn(products, { row: 3, column: 0 }, " D ").rows.slice(2)).toEqual([[], ["D", null]]);
  });

  it("clears only what can be edited", () => {
    expect(clear(settings, area(0, 0, 0, 2)).rows).toEqual([["demand", null, "Customers"]]);
  });

  it("removes the selected rows", () => {
    expect(removeRows(products, area(0, 1)).rows).toEqual([["B", 200]]);
  });

  it("copies a name that looks like a formula as text", () => {
    const sheet = { ...products, rows: [["=1+1", -5]] };
    expect(copy(sheet, area(0, 0, 0, 1))).toBe(`"'=1+1"\t-5`);
  });
});

describe("a draft", () => {
  const opened = newDraft([products, settings], "tag");

  it("undoes and redoes a whole paste in one step", () => {
    const edited = withSheet(opened, paste(products, area(0, 0), "X\t1\nY\t2\nZ\t3"));
    expect(hasEdits(edited)).toBe(true);
    expect(hasEdits(undo(edited))).toBe(false);
    expect(redo(undo(edited)).sheets).toBe(edited.sheets);
  });

  it("keeps no step for an edit that changes nothing", () => {
    expect(withSheet(opened, typeIn(products, { row: 0, column: 1 }, "100"))).toBe(opened);
  });

  it.each([
    ["eu/bikes.xlsx", "eu/bikes (copy 2027-01-02 03.04.05).xlsx"],
    ["v1.2/bikes", "v1.2/bikes (copy 2027-01-02 03.04.05)"],
  ])("names a copy of %s", (name, expected) => {
    expect(copyName(name, new Date("2027-01-02T03:04:05Z"))).toBe(expected);
  });
});

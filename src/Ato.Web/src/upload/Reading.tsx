import type { ComponentChildren } from "preact";
import type { Validation } from "../api/families";
import { Card } from "../parts/Page";
import { Lines, Notice, Warnings } from "../parts/States";
import { type Column, Table } from "../parts/Table";
import { capitalised, count, decimal } from "../text/format";
import { fieldLabel } from "../text/labels";
import { Problems } from "./Problems";

type Layout = Validation["layout"];

const SETTINGS: Column<Layout["settings"][number]>[] = [
  { header: "In your file", text: (setting) => setting.label },
  { header: "Read as", text: (setting) => fieldLabel(setting.field) },
  { header: "Value", text: (setting) => setting.value },
];

const COLUMNS: Column<Layout["tables"][number]["columns"][number]>[] = [
  { header: "Column", text: (column) => column.letter },
  { header: "In your file", text: (column) => column.header },
  {
    header: "Read as",
    text: ({ meaning = "not used" }) => (/^[A-Za-z]+$/.test(meaning) ? fieldLabel(meaning) : capitalised(meaning)),
  },
];

const COSTS: Column<Validation["products"][number]>[] = [
  { header: "Product", text: (product) => product.id },
  { header: "Price", text: (product) => decimal(product.price), kind: "number" },
  { header: "Cost", text: (product) => decimal(product.cost), kind: "number" },
  { header: "Margin", text: (product) => decimal(product.margin), kind: "number" },
];

/** How a file was read: the verdict, its problems, and then each table, column and conversion. The children follow the verdict. */
export function Reading({ name, validation, children }: { name: string; validation: Validation; children?: ComponentChildren }) {
  const { layout, products, problems } = validation;
  return (
    <>
      {validation.valid ? (
        <Notice kind="good">
          <strong role="status">{name} can be planned.</strong>
          <Lines lines={validation.summary} />
        </Notice>
      ) : (
        <Notice kind="error">
          <strong>
            {name} has {count(problems.length, "problem")}.
          </strong>{" "}
          Mend the spreadsheet, and add it again.
        </Notice>
      )}
      <Warnings warnings={validation.warnings} />
      {children}
      {problems.length > 0 && <Problems problems={problems} excerpts={validation.excerpts} />}
      {products.length > 0 && (
        <Card
          id="costs"
          title="Costs and margins"
          note="Each cost is rolled up from the parts. Check a few against your own figures."
        >
          <Table label="Costs and margins" columns={COSTS} rows={products} />
        </Card>
      )}
      {layout.conversions.length > 0 && (
        <Card title="What was converted">
          <Lines lines={layout.conversions} />
        </Card>
      )}
      {layout.settings.length > 0 && (
        <Card title="Settings">
          <Table label="Settings" columns={SETTINGS} rows={layout.settings} />
        </Card>
      )}
      {layout.tables.map((table) => (
        <Card title={capitalised(table.kind)} note={`${count(table.rows, "row")}, under the header at ${table.place}.`}>
          <Table label={`Columns of ${table.kind}`} columns={COLUMNS} rows={table.columns} />
        </Card>
      ))}
    </>
  );
}

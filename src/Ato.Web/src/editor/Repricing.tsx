/**
 * A share belongs to the price at which it was won. A price that is edited without its share therefore rewrites last season,
 * and a dearer product seems to sell as well as before. A file cannot show that, but the editor knows the old price.
 */
import type { Cell, Sheet } from "../api/families";
import { Notice } from "../parts/States";
import { count } from "../text/format";
import { hasFixedRows } from "./cells";
import type { Draft } from "./draft";

interface Product {
  id: Cell;
  price: Cell;
  share: Cell;
  pastPrice: Cell;
}

/** The products, as they were saved, whose old share would now be taken as won at a new price. */
export function repriced({ saved, sheets }: Draft): Product[] {
  const edited = new Map(productsOf(sheets).map((product) => [product.id, product]));
  const hasPastPrices = isLogit(sheets);
  return productsOf(saved).filter((before) => {
    const after = edited.get(before.id);
    const keepsShare = before.share !== null && after?.share === before.share;
    return keepsShare && after.price !== before.price && !(hasPastPrices && after.pastPrice !== null);
  });
}

export function Repricing({ products, sheets }: { products: Product[]; sheets: Sheet[] }) {
  const [first, ...others] = products;
  return first === undefined ? null : (
    <Notice kind="warning">
      <strong>
        You changed the price of {first.id}
        {others.length > 0 && ` and ${count(others.length, "other product")}`}, but not the market share.
      </strong>{" "}
      ato will assume that just as many customers buy at the new price. That is right only if the old price was a mistake.{" "}
      {isLogit(sheets)
        ? `For a real change, enter the old price under Past price (${first.price} for ${first.id}), ` +
          "and the customers' price elasticity under Settings."
        : "For a real change, enter the share that you expect at the new price, or undo this and ask on the plan's What if tab."}
    </Notice>
  );
}

function productsOf(sheets: Sheet[]): Product[] {
  const { columns = [], rows = [] } = sheets.find((sheet) => sheet.name === "Products") ?? {};
  const readerOf = (field: keyof Product) => {
    const index = columns.findIndex((column) => column.header === field);
    return (row: Cell[]) => row[index] ?? null;
  };
  const [id, price, share, pastPrice] = [readerOf("id"), readerOf("price"), readerOf("share"), readerOf("pastPrice")];
  return rows.map((row) => ({ id: id(row), price: price(row), share: share(row), pastPrice: pastPrice(row) }));
}

function isLogit(sheets: Sheet[]): boolean {
  const settings = sheets.find(hasFixedRows)?.rows ?? [];
  return settings.some(([name, value]) => name === "customers model" && String(value).toLowerCase() === "logit");
}

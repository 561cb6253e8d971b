using Ato.Files.Input;
using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Reads a family from a CSV file or a workbook: it finds the tables, maps their columns, and turns them into one draft.</summary>
internal sealed class FamilySheets
{
    private readonly FoundContents found;
    private readonly Remarks remarks;
    private readonly FieldReader reader;
    private readonly TableRows rows;
    private readonly Places places;
    private readonly Items items;
    private readonly PartAmounts amounts;

    private FamilySheets(FoundContents found)
    {
        this.found = found;
        remarks = found.Remarks;
        reader = FieldReaders.For(found);
        rows = new TableRows(remarks);
        places = new Places(found.Settings);
        items = new Items(found, rows);
        amounts = new PartAmounts(reader, remarks);
    }

    public static FamilyReading Read(IReadOnlyList<Sheet> sheets, IReadOnlyList<string> warnings)
    {
        var found = TableFinder.Find(sheets, warnings);
        var family = new FamilySheets(found);
        var draft = family.Draft();
        ColumnChecks.Run(found, draft);
        GapChecks.Run(found, draft);
        var remarks = found.Remarks;
        return new FamilyReading(draft, remarks.Problems, remarks.Warnings, family.places.Locate) { Layout = Layouts.Of(found) };
    }

    private FamilyDraft Draft()
    {
        var family = new SettingDrafts(found, reader, rows, places).Family();
        ReadBills();
        rows.WarnOfHeadings(items.TryList);

        var (products, components) = items.Settle();
        var drafts = new ItemDrafts(reader, remarks, places);
        var sales = new UnitsSold(family, reader, remarks);
        family = family with
        {
            Components = [.. components.TakeWhile(_ => !remarks.IsFull).Select(drafts.Component)],
            Products = [.. products.TakeWhile(_ => !remarks.IsFull).Select(product => drafts.Product(product, sales.ShareOf))],
        };
        sales.Report();
        family = WorkAmounts.InUnitOfCapacity(family, products, found);
        StepChecks.Run(found, family, items);
        OrderKinds.Settle(found, family, items);
        return WithSales(WithSupplies(family));
    }

    private void ReadBills()
    {
        var names = new NamePool();
        var counts = new CountColumns(items, amounts, names, remarks);
        found.Of(Vocabulary.Products).Concat(found.Of(Vocabulary.Components)).ToList().ForEach(counts.Read);
        var unknown = found.Of(Vocabulary.Unknown).FindAll(table => !counts.TryReadMatrix(table, rows));

        if (counts.AreFound || items.AllProductsHaveCosts)
        {
            DropBorrowedBills(counts.AreFound ? "counts" : "costs");
        }

        var tables = found.Of(Vocabulary.Parts);
        NameOperations();
        new PartTables(items, amounts, names, reader, remarks).Read(tables, rows);
        found.Of(Vocabulary.Products).ForEach(new SlotColumns(items, amounts, names, remarks).Read);
        unknown.ForEach(table => UnknownTables.Report(table, items, hasBills: counts.AreFound || tables.Count > 0, remarks));
    }

    /// <summary>A sheet with a name of its own may be an old or a detailed copy of what the products' rows already give.</summary>
    /// <param name="given">What those rows give.</param>
    private void DropBorrowedBills(string given)
    {
        foreach (var table in found.Tables.Where(IsBorrowedBill))
        {
            string warning = $"This bill of materials is ignored, since the products have {given} of their own. "
                + $"To read it too, add the setting \"sheet {table.Sheet.Name},parts\".";
            remarks.Alert(table.Place, warning);
        }

        found.Tables.RemoveAll(IsBorrowedBill);

        static bool IsBorrowedBill(SheetTable table) => table.IsBorrowed && table.Vocabulary == Vocabulary.Parts;
    }

    /// <summary>Lets a bill of materials name an item by the operation that makes it.</summary>
    private void NameOperations()
    {
        foreach (var row in found.Of(Vocabulary.Operations).SelectMany(table => rows.Of(table)))
        {
            if (row.At("operation") is { Cell: { } operation } field && row.CellAt("product") is { } made)
            {
                var index = items.Products.Peek(made.Text) is null ? items.Components : items.Products;
                index.AddAlias(index.Peek(made.Text) ?? items.AddUnlisted(made.Text, row), operation.Text, (row.Table, field.Column));
            }
        }
    }

    private FamilyDraft WithSales(FamilyDraft family)
    {
        var later = new TableRows(remarks);
        family = family with
        {
            CustomerOrders = new CustomerOrderRows(items, reader, remarks, places).Read(RowsOf(Vocabulary.CustomerOrders)),
            Promotions = new PromotionRows(family, items, reader, remarks, places).Read(RowsOf(Vocabulary.Promotions)),
        };
        later.WarnOfHeadings(_ => false);
        return family;

        IEnumerable<TableRow> RowsOf(Vocabulary kind)
        {
            var tables = found.Of(kind);
            tables.ForEach(table => items.ChooseColumn(table, "product"));
            return tables.SelectMany(table => later.Of(table));
        }
    }

    private FamilyDraft WithSupplies(FamilyDraft family)
    {
        var tables = found.Tables.FindAll(table => table.Vocabulary == Vocabulary.Stock || table.Vocabulary == Vocabulary.OpenOrders);
        if (tables.Count == 0)
        {
            return family;
        }

        var supplies = new Supplies(family, items);
        var stock = new StockRows(supplies, amounts, reader, remarks, places);
        var orders = new OpenOrderRows(supplies, amounts, reader, remarks, places);
        var later = new TableRows(remarks);
        foreach (var table in tables)
        {
            items.ChooseColumn(table, "component");
            Action<TableRow> add = table.Vocabulary == Vocabulary.Stock ? stock.Add : orders.Add;
            foreach (var row in later.Of(table))
            {
                add(row);
            }
        }

        later.WarnOfHeadings(_ => false);
        stock.Finish();
        orders.Finish();
        return supplies.Family();
    }
}

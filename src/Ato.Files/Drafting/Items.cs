using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>The file's products and components. A list of all items holds both, and the bills of materials tell which is which.</summary>
internal sealed class Items
{
    private readonly Remarks remarks;
    private readonly List<Item> products = [];
    private readonly List<Item> components = [];
    private readonly Dictionary<SheetTable, List<(Item Item, TableRow Row)>> byTable = [];

    /// <summary>The place of each table of items among the others.</summary>
    private readonly Dictionary<SheetTable, int> tableOrder = [];

    public Items(FoundContents found, TableRows rows)
    {
        remarks = found.Remarks;
        Products = new NameIndex(remarks);
        Components = new NameIndex(remarks);
        foreach (var table in found.Of(Vocabulary.Products).Concat(found.Of(Vocabulary.Components)))
        {
            AvoidInternalIds(table);
            byTable[table] = [];
            tableOrder.Add(table, tableOrder.Count);
            foreach (var row in rows.Of(table))
            {
                Add(row);
            }
        }
    }

    public NameIndex Products { get; }

    /// <summary>With the sub-assemblies, and the rows among the products that say nothing of demand.</summary>
    public NameIndex Components { get; }

    public bool AllProductsHaveCosts => products.TrueForAll(product => product.First.CellAt("cost")?.Value > 0);

    public IReadOnlyList<(Item Item, TableRow Row)> In(SheetTable table) => byTable[table];

    /// <summary>Adds a component or a sub-assembly that only a bill of materials names.</summary>
    public Item AddUnlisted(string id, TableRow line)
    {
        var item = new Item(id) { First = line };
        components.Add(item);
        Components.Add(item);
        return item;
    }

    /// <summary>Of several columns that name an item, makes the one that the items go by the chosen one.</summary>
    public void ChooseColumn(SheetTable table, string key)
    {
        var columns = table.Columns.AllOf(key).Take(ColumnMap.MostNames).ToList();
        if (columns.Count > 1 && !table.IsRenamed(columns[0].Header) && !columns.Skip(1).Any(table.Columns.IsRival))
        {
            table.Columns.Choose(columns.MaxBy(column => table.Sample(column.Header).Sum(Fit))!);
        }

        // A number that is only another name of some item may match by chance, so it counts for least.
        int Fit(Cell cell)
        {
            if ((Products.Exact(cell.Text) ?? Components.Exact(cell.Text)) is not null)
            {
                return cell.LooksNumeric ? 3 : 4;
            }

            if ((Products.Peek(cell.Text) ?? Components.Peek(cell.Text)) is not null)
            {
                return cell.LooksNumeric ? 1 : 4;
            }

            return 0;
        }
    }

    /// <summary>Takes a heading for the row of a sub-assembly with no terms of its own, if there is one of that name.</summary>
    public bool TryList(TableRow heading)
    {
        bool isAmongComponents = heading.Table.Vocabulary == Vocabulary.Components;
        if (!isAmongComponents || Components.Exact(heading.Row[0].Text) is not { Rows: [], Bill: not null } item)
        {
            return false;
        }

        item.Rows.Add(heading);
        return true;
    }

    /// <summary>Decides which items the family has, once the bills of materials are read, and gives each its JSON pointer.</summary>
    public (List<Item> Products, List<Item> Components) Settle()
    {
        foreach (var item in components.Where(item => item is { IsPart: true, Rows.Count: > 0 } && IsAmongProducts(item)))
        {
            item.First.Table.IsExport = true;
        }

        var unrated = components.FindAll(item => !item.IsPart && IsAmongProducts(item) && !item.First.Table.IsExport);
        var kept = components.FindAll(item => item.IsPart || item.Rows.Exists(row => IsOwnList(row.Table)));
        var settled = (Products: Numbered([.. products, .. unrated], "/products"), Components: Numbered(kept, "/components"));
        foreach (var (table, rows) in byTable.Where(table => table.Key.IsExport))
        {
            ReportUnused(table, [.. rows.Where(row => row.Item.Path is null)], rows.Count);
        }

        return settled;

        static bool IsOwnList(SheetTable table) => table.Vocabulary == Vocabulary.Components && !table.IsExport;
    }

    private static bool IsAmongProducts(Item item) => item.First.Table.Vocabulary == Vocabulary.Products;

    /// <summary>Odoo's "id" is a key for importing, which no planner knows an item by.</summary>
    private static void AvoidInternalIds(SheetTable table)
    {
        if (table.Columns.AllOf("id").ToList() is [var first, _, ..] columns
            && table.Sample(first.Header).Any(cell => cell.Text.StartsWith("__export__", StringComparison.Ordinal)))
        {
            table.Columns.Choose(columns.Skip(1).FirstOrDefault(column => column.Meaning.IsWeak) ?? columns[1]);
        }
    }

    private static void AddAliases(NameIndex index, Item item, TableRow row)
    {
        foreach (var name in row.AllAt("id").Where(name => name.Cell!.Text != item.Id))
        {
            index.AddAlias(item, name.Cell!.Text, (row.Table, name.Column));
        }
    }

    /// <summary>Puts items in the order of their rows, and gives each its JSON pointer. Those with no row come last.</summary>
    private List<Item> Numbered(List<Item> items, string path)
    {
        List<Item> sorted = [.. items.OrderBy(item => item.Rows is [var row, ..] ? (tableOrder[row.Table], row.Index) : (int.MaxValue, 0))];
        foreach (var (index, item) in sorted.Index())
        {
            item.Path = $"{path}/{index}";
        }

        return sorted;
    }

    private void Add(TableRow row)
    {
        var table = row.Table;
        string? id = row.CellAt("id")?.Text;
        bool isProduct = table.Vocabulary == Vocabulary.Products && TableKinds.DemandKeys.Any(key => IsFilled(row.CellAt(key)));
        Item? item = null;
        if (id is not null && table.Vocabulary == Vocabulary.Components)
        {
            // A list of all items has the products too, which their own table has already given.
            if (table.IsExport && Components.Exact(id) is null && Products.Peek(id) is { } product)
            {
                AddAliases(Products, product, row);
                return;
            }

            item = table.IsExport ? Listed(id, row) : Components.Exact(id);
        }

        if (item is null)
        {
            item = new Item(id) { First = row };
            (isProduct ? products : components).Add(item);
            (isProduct ? Products : Components).Add(item);
        }

        item.Rows.Add(row);
        byTable[table].Add((item, row));
        AddAliases(isProduct ? Products : Components, item, row);

        static bool IsFilled(Cell? cell) => cell is not null && cell.Value != 0 && !Marks.IsBlank(cell.Text);
    }

    /// <summary>The component of an earlier table that a row adds to, as a supplier's price list does.</summary>
    private Item? Listed(string id, TableRow row) => Components.Exact(id)
        ?? (Components.Peek(id) is { } item && item.First.Table != row.Table ? Components.Find(id, () => row.Place) : null);

    private void ReportUnused(SheetTable table, (Item Item, TableRow Row)[] unused, int all)
    {
        const string Advice = "To plan an item as a product, give it a quality or a share.";
        var sold = Array.FindAll(unused, row => row.Item.Bill is not null || HasMargin(row.Row));
        if (unused.Length == all && all > 0)
        {
            remarks.Alert(table.Place, $"No product uses any item of this table, so it is ignored. {Advice}");
        }
        else if (sold.Length > 0)
        {
            remarks.Alert(sold[0].Row.Place, $"These are neither products nor parts of one, and are left out: {Names(sold)}. {Advice}");
        }
        else if (unused.Length > 0)
        {
            remarks.Convert(unused[0].Row.Place, $"Items that no product uses are left out: {Names(unused)}.");
        }

        static bool HasMargin(TableRow row) => row.CellAt("price")?.Value > (row.CellAt("cost")?.Value ?? 0);

        static string Names((Item Item, TableRow Row)[] rows) =>
            Words.List(rows.Select(row => row.Item.Id is { } id ? Words.Quote(id) : $"row {row.Row.Row.Number}"));
    }
}

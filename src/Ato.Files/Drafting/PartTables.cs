using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Reads bills of materials from the tables that have a row for each part.</summary>
internal sealed class PartTables(Items items, PartAmounts amounts, NamePool names, FieldReader reader, Remarks remarks)
{
    /// <summary>Lines that give this many different terms for one component have shown that they disagree.</summary>
    private const int MostCostedLines = 20;

    private readonly LineFlags flags = new(items, remarks);
    private readonly Dictionary<ushort, Item> parents = [];
    private readonly Dictionary<ushort, Item> parts = [];
    private readonly FirstListings listings = new(remarks);

    public void Read(IReadOnlyList<SheetTable> tables, TableRows rows)
    {
        foreach (var table in tables)
        {
            items.ChooseColumn(table, "product");
            items.ChooseColumn(table, "component");
            DropFalseParents(table);
        }

        // All parents come first, so that a part is known for a sub-assembly wherever its own lines stand.
        var lines = tables.Select(table => (Table: table, All: new BillLines(table, rows, names, reader, remarks).Read())).ToList();
        lines.ForEach(table => table.All.ForEach(line => AddParent(table.Table, line)));
        foreach (var (table, all) in lines)
        {
            string[] terms = [.. table.Keys.Where(ItemDrafts.IsTerm)];
            foreach (var listing in all.GroupBy(line => (Parent: parents[line.Parent], line.Head)).TakeWhile(_ => !remarks.IsFull))
            {
                var parent = listing.Key.Parent;
                TableRow? head = listing.Key.Head is { } index ? new TableRow(table, index) : null;
                listings.Add(parent, head, Sum(parent, table, listing, terms));
            }
        }

        flags.Report();
        CheckParents();
    }

    /// <summary>The field that says how many of its parent a line's count is for. It may stand once, in the parent's row.</summary>
    private static Field? BatchOf(TableRow row, BillLine line)
    {
        var parentRow = row with { Index = line.ParentRow };
        if (BillLines.IsByOperation(row.Table))
        {
            return line.IsInListing ? parentRow.At("count") : null;
        }

        return (row.CellAt("batch") is null ? parentRow : row).At("batch");
    }

    private static bool IsInExport(Item item) => item.First.Table.IsExport || item.First.Table.Columns.HasLines;

    /// <summary>An indented bill needs no parents, so a column such as "Material" gives them only if it names a product.</summary>
    private void DropFalseParents(SheetTable table)
    {
        if (table.Has("level") && table.Columns["product"] is { Header: var header }
            && Vocabulary.Parts.Find(header.Text)?.Key == "component"
            && !table.Sample(header).Any(cell => items.Products.Peek(cell.Text) is not null))
        {
            table.Columns.Remove("product");
        }
    }

    private void AddParent(SheetTable table, BillLine line)
    {
        if (parents.ContainsKey(line.Parent))
        {
            return;
        }

        string name = names[line.Parent];
        var row = new TableRow(table, line.Head ?? line.Row);
        var parent = items.Products.Exact(name) ?? items.Components.Exact(name)
            ?? items.Products.Find(name, () => row.Place) ?? items.Components.Find(name, () => row.Place) ?? items.AddUnlisted(name, row);
        parent.Bill ??= new Bill(names, 0);
        parents[line.Parent] = parent;
    }

    /// <summary>Returns null for a part that nothing describes, which the family's rules then report.</summary>
    private Item? PartOf(ushort index, TableRow row, bool isCosted)
    {
        if (parts.TryGetValue(index, out var part))
        {
            return part;
        }

        string name = names[index];
        part = items.Components.Find(name, () => row.Place);
        if (part is null && items.Products.Peek(name) is { Bill: not null } product)
        {
            // A product that goes into another is a sub-assembly as well, which needs an id of its own.
            string id = $"{product.Id} (as a part)";
            part = items.Components.Exact(id) ?? items.AddUnlisted(id, row);
            part.Bill = product.Bill;
            if (!product.First.Table.IsExport && product.First.CellAt("cost")?.Value > 0)
            {
                string warning = $"{Words.Quote(name)} is used as a part. Only its own parts are counted here, and not its own cost.";
                remarks.Alert(row.Place, warning);
            }
        }

        part ??= isCosted ? items.AddUnlisted(name, row) : null;
        if (part is not null)
        {
            parts[index] = part;
        }

        return part;
    }

    /// <summary>Reads one listing of a parent's parts.</summary>
    /// <param name="terms">The keys of the terms of purchase that the table gives, as a costed bill does.</param>
    private Listing Sum(Item parent, SheetTable table, IEnumerable<BillLine> lines, string[] terms)
    {
        var listing = new Listing(parent, remarks);
        flags.Open(lines.Select(line => new TableRow(table, line.Row)));
        foreach (var line in lines.TakeWhile(_ => !remarks.IsFull))
        {
            var row = new TableRow(table, line.Row);
            bool isUsed = flags.IsUsed(row, table.Columns.HasLines ? new TableRow(table, line.Head ?? line.Row) : row);
            var part = PartOf(line.Part, row, isCosted: isUsed && terms.Contains("cost"));
            part?.IsPart |= isUsed || part.Bill is not null;
            if (!isUsed)
            {
                continue;
            }

            if (terms.Length > 0 && part?.CostedLines.Count < MostCostedLines)
            {
                part.CostedLines.TryAdd(string.Join('\n', terms.Select(key => row.CellAt(key)?.Text)), row);
            }

            listing.Add(part?.Id ?? names[line.Part], CountOf(part, row, line), row);
        }

        listing.CheckNotDoubled(isProduct: parent.Id is { } id && items.Products.Exact(id) == parent);
        return listing;
    }

    private double? CountOf(Item? part, TableRow row, BillLine line)
    {
        // A missing column has been reported already, so its counts stand as 1.
        double? count = row.At("count") is { } field ? amounts.Used(part, field, row) : 1;
        var batch = BatchOf(row, line);
        if (reader.Plain(batch, "/parts") is > 0 and not 1 and var made)
        {
            string note = $"The counts are for {Words.Number(made)} of their parent, and are divided by that.";
            remarks.Convert(batch!.Place, note, topic: "batch");
            count /= made;
        }

        return BillLines.IsByOperation(row.Table) ? -count : count;
    }

    /// <summary>A parent that is not listed and goes into nothing is a misspelt product, or in an export another family's.</summary>
    private void CheckParents()
    {
        var strays = parents.Values.Distinct().Where(parent => parent is { Rows: [], IsPart: false }).ToLookup(IsInExport);
        foreach (var (index, parent) in strays[false].Index())
        {
            const int MostAdvised = 20;
            var field = parent.First.CellAt("product")?.Text == parent.Id ? parent.First.At("product") : null;
            string advice = index < MostAdvised ? Words.Suggestion(parent.Id!, items.Products.Ids) : "";
            remarks.Problem("/parts", field?.Place ?? parent.First.Place, $"There is no product {Words.Quote(parent.Id!)}.{advice}");
        }

        if (strays[true].FirstOrDefault() is { } stray)
        {
            string ids = Words.List(strays[true].Select(parent => Words.Quote(parent.Id!)));
            remarks.Alert(stray.First.Place, $"There is no product or part {ids}, so their bills of materials are ignored.");
        }
    }
}

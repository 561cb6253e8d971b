using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Reads bills of materials from the tables that have a row for each part.</summary>
internal sealed class PartTables(Items items, PartAmounts amounts, NamePool names, FieldReader reader, Remarks remarks)
{
    /// <summary>Lines that give this many different terms for one component have shown that they disagree.</summary>
    private const int MostCostedLines = 20;

    /// <summary>Two listings of one bill may differ by this fraction, from the order in which their counts were worked out.</summary>
    private const double Tolerance = 1e-9;

    private readonly LineFlags flags = new(items, remarks);
    private readonly Dictionary<ushort, Item> parents = [];
    private readonly Dictionary<ushort, Item> parts = [];

    /// <summary>Where each item's parts were first listed, and which of its bill they are.</summary>
    private readonly Dictionary<Item, (TableRow Head, int Start, int Count)> listings = [];

    /// <summary>The latest row that named its parent.</summary>
    private TableRow? lastHead;

    public void Read(IReadOnlyList<SheetTable> tables, TableRows rows)
    {
        foreach (var table in tables)
        {
            items.ChooseColumn(table, "product");
            items.ChooseColumn(table, "component");
        }

        // All parents come first, so that a part is known for a sub-assembly wherever its own lines stand.
        var lines = tables.Select(table => (Table: table, All: new BillLines(table, rows, names, reader, remarks).Read())).ToList();
        lines.ForEach(table => table.All.ForEach(line => AddParent(table.Table, line)));
        foreach (var (table, all) in lines)
        {
            string[] terms = [.. table.Keys.Where(ItemDrafts.IsTerm)];
            foreach (var listing in all.GroupBy(line => (Parent: parents[line.Parent], line.Head)).TakeWhile(_ => !remarks.IsFull))
            {
                TableRow? head = listing.Key.Head < 0 ? null : new TableRow(table, listing.Key.Head);
                Add(listing.Key.Parent, head, Sum(listing.Key.Parent, listing.Select(line => (line.Part, new TableRow(table, line.Row))), head, terms));
            }
        }

        flags.Report();
        CheckParents();
    }

    private void AddParent(SheetTable table, BillLine line)
    {
        if (parents.ContainsKey(line.Parent))
        {
            return;
        }

        string name = names[line.Parent];
        var row = new TableRow(table, line.Head < 0 ? line.Row : line.Head);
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
                remarks.Alert(row.Place, $"{Words.Quote(name)} is used as a part. Only its own parts are counted here, and not its own cost.");
            }
        }

        part ??= isCosted ? items.AddUnlisted(name, row) : null;
        if (part is not null)
        {
            parts[index] = part;
        }

        return part;
    }

    /// <summary>Reads one listing of a parent's parts. A part that stands on several lines gets their sum.</summary>
    private Dictionary<string, Total> Sum(Item parent, IEnumerable<(ushort Part, TableRow Row)> lines, TableRow? head, string[] terms)
    {
        Dictionary<string, Total> totals = [];
        foreach (var (index, row) in lines.TakeWhile(_ => !remarks.IsFull))
        {
            bool isUsed = flags.IsUsed(row, row.Table.Columns.HasLines ? head ?? row : row);
            var part = PartOf(index, row, isCosted: isUsed && terms.Contains("cost"));
            part?.IsPart |= isUsed || part.Bill is not null;
            if (!isUsed)
            {
                continue;
            }

            if (terms.Length > 0 && part?.CostedLines.Count < MostCostedLines)
            {
                part.CostedLines.TryAdd(string.Join('\n', terms.Select(key => row.CellAt(key)?.Text)), row);
            }

            string id = part?.Id ?? names[index];
            double? count = CountOf(part, row, head);
            totals[id] = totals.TryGetValue(id, out var total) ? Repeat(parent, id, total, count, row) : new Total(count, row, 1, true);
        }

        CheckNotListedTwice(parent, totals);
        return totals;
    }

    private double? CountOf(Item? part, TableRow row, TableRow? head)
    {
        // A missing column has been reported already, so its counts stand as 1.
        double? count = row.At("count") is { } field ? amounts.Used(part, field, row) : 1;
        bool isByOperation = BillLines.IsByOperation(row.Table);
        var batch = isByOperation ? head?.At("count") : row.Table.Has("batch") ? BatchRow(row, head).At("batch") : null;
        if (reader.Plain(batch, "/parts") is > 0 and not 1 and var made)
        {
            remarks.Convert(batch!.Place, $"The counts are for {Words.Number(made)} of their parent, and are divided by that.", topic: "batch");
            count /= made;
        }

        return isByOperation ? -count : count;
    }

    /// <summary>Where the parent is named once, so is the quantity that its counts are for.</summary>
    private TableRow BatchRow(TableRow row, TableRow? head)
    {
        lastHead = row.CellAt("product") is null && lastHead?.Table == row.Table ? lastHead : row;
        return row.CellAt("batch") is null ? head ?? lastHead.Value : row;
    }

    private Total Repeat(Item parent, string id, Total total, double? count, TableRow row)
    {
        if (row.Table.Has("version") && !VersionOf(row).SequenceEqual(VersionOf(total.Row)))
        {
            string detail = $"{Words.Quote(parent.Id!)} also has {Words.Quote(id)} in row {total.Row.Row.Number}, under another version or date. "
                + "Keep one version, or add a column \"active\" that says no for the others.";
            remarks.Problem("/parts", row.Place, detail);
        }
        else if (remarks.IsNew("repeated line"))
        {
            string warning = $"{Words.Quote(parent.Id!)} also has {Words.Quote(id)} in row {total.Row.Row.Number}. Repeated lines are added up.";
            remarks.Warn(row.Place, warning);
        }

        // A count that is missing or negative must stay so, for the rules to report it.
        return total.Count is not >= 0 ? total
            : count is not >= 0 ? new Total(count, row, 1, false)
            : new Total(total.Count + count, total.Row, total.Lines + 1, total.AreEqual && count == total.Count / total.Lines);

        static IEnumerable<string> VersionOf(TableRow row) => row.AllAt("version").Select(field => field.Cell!.Text);
    }

    /// <summary>An export may list a sub-assembly again under each product. Adding those up would be a guess, and so would not.</summary>
    private void CheckNotListedTwice(Item parent, Dictionary<string, Total> totals)
    {
        if (totals.Count > 1 && totals.Values.All(total => total is { Lines: > 1, AreEqual: true }))
        {
            string detail = $"Every line of {Words.Quote(parent.Id!)} stands more than once, so its bill of materials may be listed twice. "
                + "Give it once, or add a column \"level\".";
            var first = totals.Values.First().Row;
            if (items.Products.Exact(parent.Id!) == parent)
            {
                remarks.Alert(first.Place, $"{detail} The lines are added up.", topic: "listed twice");
            }
            else
            {
                remarks.Problem("/parts", first.Place, detail);
            }
        }
    }

    /// <summary>An indented bill lists a shared sub-assembly wherever it is used. The first listing counts, and the rest must agree.</summary>
    private void Add(Item parent, TableRow? head, Dictionary<string, Total> totals)
    {
        var bill = parent.Bill!;
        if (totals.Count == 0)
        {
            return;
        }

        bool isNew = listings.TryAdd(parent, (head ?? totals.Values.First().Row, bill.Parts.Count, totals.Count));
        if (isNew || head is null)
        {
            foreach (var (id, total) in totals)
            {
                bill.Add(id, total.Count, total.Row, total.Row.Table.Columns["component"]!.Header.Column);
            }

            return;
        }

        var (first, start, count) = listings[parent];
        if (count != totals.Count || !Enumerable.Range(start, count).All(k => Agrees(bill.Parts[k])))
        {
            string detail = $"{Words.Quote(parent.Id!)} has other parts or counts here than in {first.Place}. It can have only one bill of "
                + "materials, with counts for one of it. Mark any other with no in a column \"active\".";
            remarks.Problem("/parts", head.Value.Place, detail);
        }

        bool Agrees(PartDraft part) => totals.TryGetValue(part.Component, out var total)
            && (total.Count == part.Count || Math.Abs(total.Count - part.Count ?? double.NaN) <= Tolerance * part.Count);
    }

    /// <summary>A parent that is not listed and goes into nothing is a misspelt product, or in an export another family's.</summary>
    private void CheckParents()
    {
        var strays = parents.Values.Distinct().Where(parent => parent is { Rows: [], IsPart: false }).ToLookup(p => p.First.Table.IsExport || p.First.Table.Columns.HasLines);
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

    /// <param name="AreEqual">Whether all of its lines have the same count.</param>
    private readonly record struct Total(double? Count, TableRow Row, int Lines, bool AreEqual);
}

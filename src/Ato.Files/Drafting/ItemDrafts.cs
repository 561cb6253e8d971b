using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Turns the rows of an item into its draft.</summary>
internal sealed class ItemDrafts(FieldReader reader, Remarks remarks, Places places)
{
    private const string OnePrice = " A component has one supplier and one price, with no price breaks, so keep the row that applies.";

    private static readonly HashSet<string> Terms = [.. NumberFields.OfComponent.Select(field => field.Name), "supplier"];

    private readonly Warehouses warehouses = new(remarks);

    /// <summary>Whether a key is one of the terms on which a component is bought.</summary>
    public static bool IsTerm(string key) => Terms.Contains(key);

    /// <param name="shareOf">Gives the share of a product that has units sold in place of one.</param>
    public ProductDraft Product(Item item, Func<TableRow, string, double?> shareOf)
    {
        var row = item.First;
        string path = item.Path!;
        places.Add(item);
        var special = Supply(item, row, path);
        var product = new ProductDraft
        {
            Id = reader.Text(row.At("id"), $"{path}/id"),
            Share = shareOf(row, $"{path}/share"),
            Segment = reader.Text(row.At("segment"), $"{path}/segment"),
            AvailableFrom = reader.Time(row.At("availableFrom"), $"{path}/availableFrom"),
            Special = special is { Supplier: null, OnOrder: null } ? null : special,
            Parts = (IReadOnlyList<PartDraft>?)item.Bill?.Parts ?? [],
        };
        return reader.Numbers(product, path, NumberFields.OfProduct, key => FieldOf(item, row, key));
    }

    /// <summary>A component may have a row in several tables, or one for each warehouse. They add to each other, and must agree.</summary>
    public ComponentDraft Component(Item item)
    {
        string path = item.Path!;
        places.Add(item);

        // An id from the item's own row is read like any text, so that a fault in its cell is reported.
        bool isFromOwnRow = item.Rows is [var own, ..] && own == item.First;
        var draft = new ComponentDraft
        {
            Id = isFromOwnRow ? reader.Text(item.First.At("id"), $"{path}/id") : item.Id,
            Parts = item.Bill is { Parts.Count: > 0 } bill ? bill.Parts : null,
        };
        bool hasWarehouses = item.Rows.Exists(row => row.CellAt("location") is not null && !warehouses.IsTotal(row));
        foreach (var (index, row) in item.Rows.Index().TakeWhile(_ => !remarks.IsFull))
        {
            bool isSameTable = index > 0 && item.Rows[index - 1].Table == row.Table;
            if (isSameTable && !row.Table.Has("location"))
            {
                string detail = $"The id {Words.Quote(item.Id!)} is a duplicate: row {item.Rows[index - 1].Row.Number} has it too.";
                detail += row.Table.Has("minOrder") || row.Table.Has("supplier") ? OnePrice : "";
                remarks.Problem($"{path}/id", row.At("id")!.Place, detail);
                continue;
            }

            WarnOfAssembly(row);
            var read = Read(item, row);
            if (hasWarehouses && warehouses.IsTotal(row))
            {
                remarks.Warn(row.Place, "The stock and orders in rows of totals are ignored.", topic: "totals of warehouses");
                read = read with { OnHand = null, OnOrder = null };
            }
            else if (read.OnHand is not (null or 0) && !warehouses.CanBeUsed(row))
            {
                read = read with { OnHand = null };
            }

            draft = Merge(item, draft, read, row, addsStock: isSameTable);
        }

        if (item.Rows.Count > 0)
        {
            return item.CostedLines.Values.Aggregate(draft, (known, line) => FillFromLine(item, known, line));
        }

        return item.CostedLines.Values.Aggregate(draft, (known, line) => Merge(item, known, Read(item, line), line, addsStock: false));
    }

    private static string PlaceOf(TableRow row, string key) => (row.At(key) ?? row.At("holding"))?.Place ?? row.Place;

    private static string Disagreement(Item item, TableRow row, string key, double before)
    {
        var rows = item.Rows.Concat(item.CostedLines.Values);
        var first = rows.FirstOrDefault(other => other.CellAt(key)?.Value is not (null or 0), item.First);
        string detail = $"{Words.Quote(item.Id!)} has another {key}, {Words.Exact(before)}, in {first.Place}. It can have only one";
        if (row.Table.Vocabulary == Vocabulary.Parts)
        {
            return $"{detail}, for a single piece. If the column has each line's total, give a column \"unit {key}\" in its place.";
        }

        string scope = row.Table.Sheet.Name is { } sheet ? $"{sheet}!" : "";
        return first.Table == row.Table || row.Table.Columns[key] is not { } column
            ? $"{detail}."
            : $"{detail}. To leave this one out, add the setting \"column {scope}{row.Table.Written(column.Header)},ignore\".";
    }

    /// <summary>An ERP system works out the terms of an item that has parts from theirs. A sub-assembly's stock is its own.</summary>
    private static bool IsRolledUp(Item item, SheetTable table, string key)
    {
        if (item.Bill is not { Parts.Count: > 0 } || !IsTerm(key) || table.Columns[key] is not { } column)
        {
            return false;
        }

        bool isInBill = table.Vocabulary == Vocabulary.Parts;
        bool isOwnStock = key == "onHand" && item.IsPart && !isInBill;
        bool isFromErp = table.IsExport || column.Meaning.IsWeak || isInBill;
        return isFromErp && !isOwnStock && !table.IsRenamed(column.Header);
    }

    /// <summary>A list of all items has the products' columns in the components' rows too.</summary>
    private void WarnOfAssembly(TableRow row)
    {
        foreach (string key in ((string[])["work", "assemblyCost"]).Where(key => row.CellAt(key)?.Value > 0))
        {
            string warning = $"Only a product has its {key} counted. Add that of a sub-assembly to the products that use it.";
            remarks.Alert(row.At(key)!.Place, warning, topic: $"{key} of a part");
        }
    }

    private ComponentDraft Read(Item item, TableRow row) =>
        reader.Numbers(Supply(item, row, item.Path!), item.Path!, NumberFields.OfComponent, key => FieldOf(item, row, key));

    /// <summary>The field that gives a key. One that is rolled up is left out, since it would count the parts twice.</summary>
    private Field? FieldOf(Item item, TableRow row, string key)
    {
        var field = row.At(key);
        bool isRolledUp = IsRolledUp(item, row.Table, key);
        if (isRolledUp && field!.Cell?.Value is not (null or 0) && key is not ("packSize" or "holdingRate"))
        {
            string warning = $"This is not counted for {Words.Quote(item.Id!)} or any other item that is made from parts, since theirs is. "
                + (item.IsPart ? "Give what assembling adds as a part of its own." : "Give what assembling adds as its assemblyCost.");
            remarks.Alert(field.Place, warning, topic: $"rolled up {field.Label}");
        }

        return isRolledUp ? null : field;
    }

    /// <summary>Reads the fields in an item's row that say who supplies it and what is on its way.</summary>
    private ComponentDraft Supply(Item item, TableRow row, string path)
    {
        var orders = OpenOrderCells.Read(row.Table, row.Row, $"{path}/onOrder/0", reader, remarks) is [_] one ? one : null;
        if (orders is not null)
        {
            places.AddOpenOrder($"{path}/onOrder/0", row);
        }

        return new ComponentDraft { Supplier = reader.Supplier(FieldOf(item, row, "supplier"), $"{path}/supplier"), OnOrder = orders };
    }

    private ComponentDraft Merge(Item item, ComponentDraft known, ComponentDraft read, TableRow row, bool addsStock)
    {
        foreach (var field in NumberFields.OfComponent.Where(field => field.Get(read) is not null))
        {
            // Exports write 0 for what is not set.
            var (before, value) = (field.Get(known), field.Get(read));
            if (addsStock && field.Name == "onHand")
            {
                known = known with { OnHand = (before ?? 0) + value };
            }
            else if (before is null or 0)
            {
                known = field.With(known, value);
            }
            else if (value != 0 && value != before)
            {
                remarks.Problem($"{item.Path}/{field.Name}", PlaceOf(row, field.Name), Disagreement(item, row, field.Name, before.Value));
            }
        }

        var orders = read.OnOrder is null ? known.OnOrder : [.. known.OnOrder ?? [], .. read.OnOrder];
        return known with { Supplier = known.Supplier ?? read.Supplier, OnOrder = orders };
    }

    /// <summary>A listed component takes from a costed bill of materials only a cost or a holding that it lacks.</summary>
    private ComponentDraft FillFromLine(Item item, ComponentDraft known, TableRow line)
    {
        var read = Read(item, line);
        if (line.CellAt("unit") is { } unit && item.Rows.Exists(row => row.CellAt("unit") is { } own && own.Text != unit.Text))
        {
            return known;
        }

        if (known.Cost > 0 && read.Cost > 0 && read.Cost != known.Cost)
        {
            string warning = $"{Words.Quote(item.Id!)} has the cost {Words.Exact(known.Cost.Value)} in {item.First.Place}, "
                + "and that one is used.";
            remarks.Alert(PlaceOf(line, "cost"), warning, topic: "cost of a line");
        }

        bool hasHolding = known is not { Holding: null, HoldingRate: null };
        return known with
        {
            Cost = known.Cost is null or 0 ? read.Cost ?? known.Cost : known.Cost,
            Holding = hasHolding ? known.Holding : read.Holding,
            HoldingRate = hasHolding ? known.HoldingRate : read.HoldingRate,
        };
    }
}

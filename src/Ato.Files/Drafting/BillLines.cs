using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>One row of a table of parts, with its parent made plain.</summary>
/// <param name="Parent">An index into the file's names, as is <paramref name="Part"/>.</param>
/// <param name="ParentRow">The index of the row that names the parent, which may be the line's own.</param>
/// <param name="IsInListing">
/// Whether that row opens a whole listing of the parent's parts. Otherwise the parent's lines may stand anywhere in the table.
/// </param>
internal readonly record struct BillLine(ushort Parent, ushort Part, int Row, int ParentRow, bool IsInListing)
{
    /// <summary>The index of the row that opens the line's listing, if it is in one.</summary>
    public int? Head => IsInListing ? ParentRow : null;
}

/// <summary>Turns each shape of a table of parts into lines: by parent, indented by level, or by operation.</summary>
internal sealed class BillLines(SheetTable table, TableRows rows, NamePool names, FieldReader reader, Remarks remarks)
{
    private readonly List<BillLine> lines = [];

    /// <summary>Whether the table lists what each operation takes, as a negative count, and what it makes.</summary>
    public static bool IsByOperation(SheetTable table) => table.Has("operation") && !table.Has("product") && !table.Has("level");

    public List<BillLine> Read()
    {
        var levels = Levels.Of(table);
        if (levels is not null && !table.Has("component"))
        {
            table.Columns.Move("product", "component");
        }

        if (!table.Has("component") || !(levels is not null || table.Has("product") || table.Has("operation")))
        {
            return lines;
        }

        var data = rows.Of(table, MayNameAnItem).ToList();
        if (levels is not null && (!table.Has("product") || IsInOrderOfLevels(data, levels)))
        {
            ByLevel(data, levels);
        }
        else if (IsByOperation(table))
        {
            ByOperation(data);
        }
        else
        {
            ByParent(data);
        }

        return lines;
    }

    private static bool RepeatsParents(List<TableRow> data) => data.Zip(data.Skip(1))
        .Any(pair => pair.First.CellAt("product")?.Text is { } parent && parent == pair.Second.CellAt("product")?.Text);

    /// <summary>With levels and parents both, each row's parent must be the item above it, or the product at the top.</summary>
    private static bool IsInOrderOfLevels(List<TableRow> data, Levels levels)
    {
        string? top = null;
        bool isNested = false;
        foreach (var (row, above) in levels.Nest(data, onGap: _ => { }))
        {
            string? parent = row.CellAt("product")?.Text;
            if (above is null)
            {
                top = parent ?? top;
                continue;
            }

            isNested = true;
            if (parent is not null && parent != top && !above.Value.AllAt("component").Any(name => name.Cell!.Text == parent))
            {
                return false;
            }
        }

        return isNested;
    }

    /// <summary>A single text is a line that lacks its count, or a parent whose parts follow.</summary>
    private bool MayNameAnItem(TableRow row) =>
        row.CellAt("component") is not null || (row.CellAt("product") is not null && IsFollowedByParts(row));

    private bool IsFollowedByParts(TableRow row) =>
        row.Index + 1 < table.Rows.Count && (row with { Index = row.Index + 1 }).CellAt("product") is null;

    private void ByParent(List<TableRow> data)
    {
        bool repeatsParents = RepeatsParents(data);

        // An export may repeat a document's fields on each of its lines, and then no row opens a listing.
        bool hasListings = table.Columns.HasLines && !repeatsParents;
        TableRow? parent = null;
        foreach (var row in data)
        {
            // In a table that repeats its parents, a gap is a slip, and filling it would be a guess.
            bool namesParent = row.CellAt("product") is not null;
            if (namesParent || repeatsParents)
            {
                parent = namesParent ? row : null;
            }
            else if (parent is not null)
            {
                remarks.Convert(row.Place, "A row that names no product belongs to the one above it.", topic: "parent once");
            }

            bool namesOnlyParent = namesParent && row.CellAt("component") is null && IsFollowedByParts(row);
            if (!namesOnlyParent)
            {
                Add(parent ?? row, "product", row, hasListings);
            }
        }
    }

    private void ByLevel(List<TableRow> data, Levels levels)
    {
        remarks.Convert(table.Place, "Each row is a part of the nearest row above it with a lower level, and is counted for one of that.");
        TableRow? top = null;
        foreach (var (row, above) in levels.Nest(data, row => remarks.Problem("/parts", row.At("level")!.Place, Levels.Fault(row))))
        {
            if (above is { } parent)
            {
                bool isNamedAsProduct = parent.CellAt("component") is null && table.Has("product");
                Add(parent, isNamedAsProduct ? "product" : "component", row, isInListing: true);
                continue;
            }

            top = row.CellAt("product") is null ? top : row;
            if (top is { } product && row.CellAt("component") is { } part && part.Text != product.CellAt("product")!.Text)
            {
                Add(product, "product", row, isInListing: false);
            }
            else if (row.CellAt("count")?.Value is not (null or 0 or 1))
            {
                const string Warning = "The count of a top row is ignored. Its parts are counted for one of it.";
                remarks.Alert(row.At("count")!.Place, Warning, topic: "top count");
            }
        }
    }

    private void ByOperation(List<TableRow> data)
    {
        remarks.Convert(table.Place, "Each operation makes the item with a positive count from those with a negative one.");
        foreach (var operation in data.GroupBy(row => row.CellAt("operation")?.Text))
        {
            var made = operation.Where(row => row.CellAt("count")?.Value > 0).ToList();
            if (made.Count > 1)
            {
                const string Detail = "The operation makes more than one item. What it takes must have a negative count.";
                remarks.Problem("/parts", made[1].At("count")!.Place, Detail);
                continue;
            }

            // An operation that makes nothing here goes by its own name, which a table of operations may give to an item.
            var head = made.Count > 0 ? made[0] : operation.First();
            foreach (var row in operation.Except(made))
            {
                Add(head, made.Count > 0 ? "component" : "operation", row, isInListing: made.Count > 0);
            }
        }
    }

    /// <param name="parentKey">The key of the column that names the parent in its row.</param>
    private void Add(TableRow parentRow, string parentKey, TableRow row, bool isInListing)
    {
        var parent = parentRow.At(parentKey)!;
        var part = row.At("component")!;
        if (parent.Cell is null || part.Cell is null)
        {
            remarks.Problem("/parts", (parent.Cell is null ? parent : part).Place, "A row of parts needs a product and a component.");
        }
        else if (IndexOf(parent) is { } from && IndexOf(part) is { } to)
        {
            lines.Add(new BillLine(from, to, row.Index, parentRow.Index, isInListing));
        }
    }

    /// <summary>An id that is too long names nothing valid, so no more of it is kept than shows that.</summary>
    private ushort? IndexOf(Field field) => reader.Text(field, "/parts") is { } name
        ? names.Add(name.AsSpan(0, Math.Min(name.Length, Limits.TextLength + 1)))
            ?? throw new InvalidInputException([new Problem("", ReadingLimits.TooManyNames, field.Place)])
        : null;
}

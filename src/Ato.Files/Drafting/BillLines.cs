using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>One row of a table of parts, with its parent made plain.</summary>
/// <param name="Parent">An index into the file's names, as is <paramref name="Part"/>.</param>
/// <param name="Head">The row that opens this listing of the parent's parts, or -1 where lines stand in no order.</param>
internal readonly record struct BillLine(ushort Parent, ushort Part, int Row, int Head);

/// <summary>Turns each shape of a table of parts into lines: by parent, indented by level, or by operation.</summary>
internal sealed class BillLines(SheetTable table, TableRows rows, NamePool names, FieldReader reader, Remarks remarks)
{
    private const int NoHead = -1;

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

    /// <summary>A single text is a line that lacks its count, or a parent whose parts follow.</summary>
    private bool MayNameAnItem(TableRow row) => row.CellAt("component") is not null || (row.CellAt("product") is not null && IsFollowedByParts(row));

    private bool IsFollowedByParts(TableRow row) =>
        row.Index + 1 < table.Rows.Count && (row with { Index = row.Index + 1 }).CellAt("product") is null;

    private void ByParent(List<TableRow> data)
    {
        // In a table that repeats its parents, a gap is a slip, and filling it would be a guess.
        bool? repeatsParents = null;
        TableRow? head = null;
        foreach (var row in data)
        {
            if (row.CellAt("product") is not null)
            {
                head = row;
            }
            else if (repeatsParents ??= RepeatsParents(data))
            {
                head = null;
            }
            else if (head is not null)
            {
                remarks.Convert(row.Place, "A row that names no product belongs to the one above it.", topic: "parent once");
            }

            if (head != row || row.CellAt("component") is not null || !IsFollowedByParts(row))
            {
                Add(head?.At("product") ?? row.At("product")!, row, table.Columns.HasLines ? head?.Index ?? NoHead : NoHead);
            }
        }

        if (table.Columns.HasLines && RepeatsParents(data))
        {
            ForgetHeads();
        }
    }

    private static bool RepeatsParents(List<TableRow> data) => data.Zip(data.Skip(1))
        .Any(pair => pair.First.CellAt("product")?.Text is { } parent && parent == pair.Second.CellAt("product")?.Text);

    /// <summary>An export may repeat a document's fields on each of its lines, and then no row opens a listing.</summary>
    private void ForgetHeads()
    {
        if (lines.TrueForAll(line => line.Head == line.Row))
        {
            for (int k = 0; k < lines.Count; k++)
            {
                lines[k] = lines[k] with { Head = NoHead };
            }
        }
    }

    /// <summary>With levels and parents both, each row's parent must be the item above it, or the product at the top.</summary>
    private static bool IsInOrderOfLevels(List<TableRow> data, Levels levels)
    {
        string? top = null;
        bool isNested = false;
        foreach (var (row, above) in levels.Nest(data, onGap: _ => { }))
        {
            string? parent = row.CellAt("product")?.Text;
            top = above is null ? parent ?? top : top;
            isNested |= above is not null;
            if (above is not null && parent is not null && parent != top && !above.Value.AllAt("component").Any(name => name.Cell!.Text == parent))
            {
                return false;
            }
        }

        return isNested;
    }

    private void ByLevel(List<TableRow> data, Levels levels)
    {
        remarks.Convert(table.Place, "Each row is a part of the nearest row above it with a lower level, and is counted for one of that.");
        Field? top = null;
        foreach (var (row, above) in levels.Nest(data, row => remarks.Problem("/parts", row.At("level")!.Place, Levels.Fault(row))))
        {
            if (above is { } parent)
            {
                Add(parent.CellAt("component") is null ? parent.At("product") ?? parent.At("component")! : parent.At("component")!, row, parent.Index);
                continue;
            }

            top = row.CellAt("product") is null ? top : row.At("product");
            if (top is not null && row.CellAt("component") is { } part && part.Text != top.Cell!.Text)
            {
                Add(top, row, NoHead);
            }
            else if (row.CellAt("count")?.Value is not (null or 0 or 1))
            {
                remarks.Alert(row.At("count")!.Place, "The count of a top row is ignored. Its parts are counted for one of it.", topic: "top count");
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
                Add(head.At(made.Count > 0 ? "component" : "operation")!, row, made.Count > 0 ? head.Index : NoHead);
            }
        }
    }

    private void Add(Field parent, TableRow row, int head)
    {
        var part = row.At("component")!;
        if (parent.Cell is null || part.Cell is null)
        {
            remarks.Problem("/parts", (parent.Cell is null ? parent : part).Place, "A row of parts needs a product and a component.");
        }
        else if (IndexOf(parent) is { } from && IndexOf(part) is { } to)
        {
            lines.Add(new BillLine(from, to, row.Index, head));
        }
    }

    /// <summary>An id that is too long names nothing valid, so no more of it is kept than shows that.</summary>
    private ushort? IndexOf(Field field) => reader.Text(field, "/parts") is { } name
        ? names.Add(name.AsSpan(0, Math.Min(name.Length, Limits.TextLength + 1)))
            ?? throw new InvalidInputException([new Problem("", ReadingLimits.TooManyNames, field.Place)])
        : null;
}

using System.Globalization;
using System.Text.RegularExpressions;
using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Reads bills of materials from the products' columns whose cells name components, such as CPU, RAM and Disk.</summary>
internal sealed partial class SlotColumns(Items items, PartAmounts amounts, NamePool names, Remarks remarks)
{
    /// <summary>A number shorter than this may equal a component's id by chance.</summary>
    private const int SafeDigits = 4;

    /// <summary>Returns the "RAM" of "RAM qty" or "# RAM", or null if the label counts nothing.</summary>
    public static string? CountedBy(string label) =>
        CountLabel().Match(label) is { Success: true } match ? match.Groups["name"].Value : null;

    /// <summary>Comes after all other bills of materials, since a slot may only repeat what they say.</summary>
    public void Read(SheetTable table)
    {
        var others = table.Others.ToList();
        var slots = items.Components.Ids.Any() ? others.FindAll(header => IsSlot(table, header)) : [];
        if (slots.Count == 0)
        {
            return;
        }

        var counters = others.Except(slots).ToLookup(header => CountedBy(header.Text) is { } slot ? Labels.Normal(slot) : null);
        var byColumn = slots.ToDictionary(slot => slot.Column, slot => (Slot: slot, Counter: CounterOf(table, slot, counters)));
        int[] merged = [.. byColumn.Keys.Where(table.Sheet.Merges.AnyIn).Take(ColumnMap.MostNames)];
        foreach (var (product, row) in items.In(table).TakeWhile(_ => !remarks.IsFull))
        {
            var columns = Enumerable.Range(0, row.Row.Count).Select(row.Row.ColumnOf).Where(byColumn.ContainsKey).Union(merged);
            Fill(product, row, columns.Select(column => byColumn[column]));
        }
    }

    private static Cell? CounterOf(SheetTable table, Cell slot, ILookup<string?, Cell> counters)
    {
        // "Qty 2" counts "Part 2", and a plain "Qty" just after a slot is that slot's.
        string name = Labels.Normal(slot.Text);
        string number = name[name.TrimEnd([.. "0123456789"]).Length..];
        var next = table.Header.At(slot.Column + 1);
        var counter = counters[name].Concat(counters[$"{name}s"]).Concat(counters[number]).FirstOrDefault()
            ?? (next is not null && Vocabulary.Parts.Find(next.Text)?.Key == "count" ? next : null);
        table.Uses[slot.Column] = "a component";
        if (counter is not null)
        {
            table.Uses[counter.Column] = $"count for {slot.Text}";
        }

        return counter;
    }

    [GeneratedRegex(
        @"^(?:(?<name>.+?)[ _]*(?:\b|_)(?:qty|quantity|count|pcs)\.?"
        + "|(?<name>.+?) ?#"
        + @"|(?:qty|quantity|count|number|no\.|#)(?: of)?[ _]+(?<name>.+))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex CountLabel();

    /// <summary>Matches "2 x ram", "ram x2", "ram (2)" and "ram: 2".</summary>
    [GeneratedRegex(
        @"^(?:(?<count>[0-9]{1,6}) ?[x×*] ?(?<name>.+)|(?<name>.+?) ?(?:[x×*:] ?|\()(?<count>[0-9]{1,6})\)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Counted();

    private bool IsSlot(SheetTable table, Cell header)
    {
        var cells = table.Sample(header).Where(cell => Marks.Answer(cell.Text) != false).ToList();
        int named = cells.Count(cell => (!cell.LooksNumeric || cell.Text.Length >= SafeDigits)
            && Entries(cell.Text).Exists(entry => items.Components.Peek(entry.Name) is not null));
        return named > 0 && 2 * named >= cells.Count && !table.Columns.AllOf("id").Any(id => id.Header == header);
    }

    /// <summary>A cell may list several components, each perhaps with a count.</summary>
    private List<(string Name, double Count)> Entries(string text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return items.Components.Peek(text) is not null ? [(text, 1)] : [.. text.Split([',', ';', '+', '\n'], Tidy).Select(Entry)];

        (string, double) Entry(string entry) => items.Components.Peek(entry) is null && Counted().Match(entry) is { Success: true } match
            ? (match.Groups["name"].Value, double.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture))
            : (entry, 1);
    }

    private void Fill(Item product, TableRow row, IEnumerable<(Cell Slot, Cell? Counter)> slots)
    {
        Dictionary<string, (double Count, int Column)> parts = [];
        foreach (var (slot, counter) in slots)
        {
            var field = row.Table.At(row.Row, slot);
            if (field.Cell is not { Text: var text } || (items.Components.Exact(text) is null && Marks.Answer(text) == false))
            {
                continue;
            }

            // A slot with no count beside it holds one, which still gets its component's scrap.
            var given = counter is null ? null : row.Table.At(row.Row, counter);
            var times = given?.Cell is null ? field with { Label = "", Cell = new Cell(0, "1", 1) } : given;
            foreach (var (name, count) in Entries(text))
            {
                var part = items.Components.Find(name, () => field.Place);
                part?.IsPart = true;
                double each = amounts.Used(part, times)!.Value;
                string id = part?.Id ?? name;
                parts[id] = (parts.GetValueOrDefault(id).Count + (count * each), slot.Column);
            }
        }

        HashSet<string> listed = [.. product.Bill?.Parts.Select(part => part.Component) ?? []];
        foreach (var (id, (count, column)) in parts.Where(part => !listed.Contains(part.Key)))
        {
            product.Bill ??= new Bill(names, parts.Count);
            product.Bill.Add(id, count, row, column);
            if (listed.Count > 0)
            {
                string warning = $"{Words.Quote(id)} is counted as a part, beside those in the product's bill of materials.";
                remarks.Alert(row.Table.Sheet.Place(row.Row.Number, column), warning, topic: $"slot {column}");
            }
        }
    }
}

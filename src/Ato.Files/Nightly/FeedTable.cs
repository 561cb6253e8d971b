using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Nightly;

/// <summary>Reads and checks the rows of the feed.</summary>
internal sealed class FeedTable
{
    /// <summary>Room for ten families of the largest size.</summary>
    private const int MostRows = 200_000;

    /// <summary>The header must stand within this many rows, below any title.</summary>
    private const int MostTitleRows = 50;

    private static readonly NumberField<OpenOrderDraft> Quantity =
        new("quantity on order", order => order.Quantity, (order, quantity) => order with { Quantity = quantity });

    private static readonly NumberField<OpenOrderDraft> Due =
        new("due time", order => order.At?.Number, (order, at) => order with { At = new SeasonTime(at ?? 0) });

    private readonly SheetTable table;
    private readonly FieldReader reader;
    private readonly Remarks remarks;

    /// <summary>What is known of each component that has several rows, by the number of its first.</summary>
    private readonly Dictionary<int, Repeats> repeated = [];

    private FeedTable(SheetTable table, Remarks remarks)
    {
        this.table = table;
        this.remarks = remarks;
        string[] keys = [.. NumberFields.OfComponent.Select(field => field.Name).Concat(["onOrder", "at"]).Where(table.Has)];
        reader = new FieldReader(remarks, table.Rows.SelectMany(row => keys.Select(key => table.At(row, key)))) { KeepsTimeUnits = true };
    }

    /// <exception cref="InvalidInputException">Lists all that is wrong with the feed.</exception>
    public static FeedRow[] Read(Sheet sheet, Remarks remarks)
    {
        var table = Scan(sheet, remarks);
        new TableCheck(table, remarks, "").Run(["id"], [.. table.Others]);
        var feed = new FeedTable(table, remarks);

        // The rows are checked first and built afterwards, so that a feed that is refused never takes their memory.
        feed.CheckHeader();
        feed.CheckRows();
        InvalidInputException.ThrowIfAny(remarks.Problems, remarks.Warnings);
        return [.. table.Rows.Select(feed.Read)];
    }

    private static SheetTable Scan(Sheet sheet, Remarks remarks)
    {
        SheetTable? table = null;
        int cells = 0;
        foreach (var (index, row) in sheet.Rows.TakeWhile((_, index) => table is not null || index < MostTitleRows).Index())
        {
            cells += row.Cells.Count;
            if (index > MostRows || cells > ReadingLimits.Cells)
            {
                string limit = index > MostRows ? $"{Words.Number(MostRows)} rows" : $"{Words.Number(ReadingLimits.Cells)} cells";
                throw new InvalidInputException([new Problem("", $"The feed passes the limit of {limit}.", sheet.Place(row.Number))]);
            }

            if (row.Cells.FirstOrDefault(cell => cell.Fault is not null) is { Fault: { } fault })
            {
                remarks.Problem("", sheet.Place(row.Number), fault);
                break;
            }

            if (table is null)
            {
                var keys = Vocabulary.Feed.KeysIn(row);
                table = keys.Count >= 2 && keys.Contains("id") ? new SheetTable(sheet, row, Vocabulary.Feed) : null;
            }
            else if (table.Reads(row) && (!row.Cells[0].Text.StartsWith('#') || row.Cells.Any(cell => cell.LooksNumeric)))
            {
                table.Rows.Add(row);
            }
        }

        return table ?? throw new InvalidInputException("", "The feed has no header row such as: id, cost, holding, onHand, family.");
    }

    private FeedRow Read(KeptRow row)
    {
        var values = new ComponentDraft
        {
            Id = reader.Text(table.At(row, "id"), ""),
            Supplier = reader.Supplier(table.At(row, "supplier"), ""),
            OnOrder = OpenOrderCells.Read(table, row, "", reader, remarks),
        };
        values = reader.Numbers(values, "", NumberFields.OfComponent, key => table.At(row, key));
        return new FeedRow(row.Number, reader.Text(table.At(row, "family"), ""), values)
        {
            LeadTimeUnit = reader.TimeUnitOf(table.At(row, "leadTime")),
            DeliverEveryUnit = reader.TimeUnitOf(table.At(row, "deliverEvery")),
            DueUnit = reader.TimeUnitOf(table.At(row, "at")),
        };
    }

    /// <summary>Beside a due date, a plain "quantity" is too likely an open order to ignore, and too unclear to read as one.</summary>
    private void CheckHeader()
    {
        var others = table.Others.ToLookup(header => Vocabulary.OpenOrders.Find(header.Text)?.Key);
        if (!table.Has("onOrder") && others.Contains("at") && others["quantity"].FirstOrDefault() is { } quantity)
        {
            string detail = $"The column {Words.Quote(quantity.Text)} could be stock or an open order. Name it onHand or onOrder.";
            remarks.Problem("", table.Sheet.Place(table.Header.Number, quantity.Column), detail);
        }
    }

    private void CheckRows()
    {
        var byKey = EqualityComparer<KeptRow>.Create((a, b) => KeyOf(a) == KeyOf(b), row => KeyOf(row).GetHashCode());
        HashSet<KeptRow> seen = new(table.Rows.Count, byKey);
        foreach (var row in table.Rows.TakeWhile(_ => !remarks.IsFull))
        {
            int before = remarks.Problems.Count;
            var read = Read(row);
            CheckValues(row, read.Values);
            if (read.Values.Id is null)
            {
                Refuse(row, "id", "The row has no id.");
            }
            else if (remarks.Problems.Count == before && !seen.Add(row) && seen.TryGetValue(row, out var first))
            {
                CheckRepeat(row, read, first);
            }
        }

        (string? Id, string? Family) KeyOf(KeptRow row) => (table.At(row, "id")?.Cell?.Text, table.At(row, "family")?.Cell?.Text);
    }

    private void CheckValues(KeptRow row, ComponentDraft values)
    {
        foreach (var field in NumberFields.OfComponent)
        {
            Check(field, values, field.Name);
        }

        if (values is { Holding: not null, HoldingRate: not null })
        {
            Refuse(row, "holdingRate", "The row has both a holding and a holdingRate. Keep one.");
        }

        if (values.OnOrder is [var order])
        {
            Check(Quantity, order, "onOrder");
            Check(Due, order, "at");
        }

        if (values.Supplier is { } name && (name.Length > Limits.TextLength || name.Any(c => char.IsControl(c) || c >= '\uFFFE')))
        {
            Refuse(row, "supplier", $"A supplier's name has at most {Limits.TextLength} characters, on one line.");
        }

        void Check<T>(NumberField<T> field, T owner, string key)
        {
            if (field.Fault(owner) is { } fault)
            {
                Refuse(row, key, $"The {field.Name} {fault}");
            }
        }
    }

    /// <summary>A component has a row for each open order, and at most one other. Its rows may repeat a value, but must agree.</summary>
    private void CheckRepeat(KeptRow row, FeedRow read, KeptRow first)
    {
        if (!repeated.TryGetValue(first.Number, out var known))
        {
            known = new Repeats();
            known.Add(Read(first));
            repeated[first.Number] = known;
        }

        string id = Words.Quote(read.Values.Id!);
        if (read.Values.OnOrder is null && known.RowWithoutOrder is { } other)
        {
            Refuse(row, "id", $"{id} is already given in row {other}.");
        }
        else if (known.Add(read) is var (key, earlier))
        {
            Refuse(row, key, $"{id} has another {(key == "holdingRate" ? "holding" : key)} in row {earlier}.");
        }
        else if (read.Values.OnOrder is [_] && known.Orders == Limits.Periods + 1)
        {
            Refuse(row, "onOrder", $"{id} passes the limit of {Limits.Periods} open orders.");
        }
    }

    /// <summary>A holding rate may stand in the column of holding.</summary>
    private void Refuse(KeptRow row, string key, string detail) =>
        remarks.Problem("", (table.At(row, key) ?? table.At(row, "holding"))!.Place, detail);

    /// <summary>What the rows of one component have said so far.</summary>
    private sealed class Repeats
    {
        // These two are ways to give one value.
        private const string Holding = "holding";
        private const string Rate = "holdingRate";

        private readonly List<(string Key, object Value, int Row)> values = [];

        public int? RowWithoutOrder { get; private set; }
        public int Orders { get; private set; }

        /// <returns>The key of a value that differs from an earlier one, and the row of that; null if all agree.</returns>
        public (string Key, int Row)? Add(FeedRow row)
        {
            RowWithoutOrder ??= row.Values.OnOrder is null ? row.Number : null;
            Orders += row.Values.OnOrder?.Count ?? 0;
            var inDays = row.ValuesIn("day");
            var given = NumberFields.OfComponent.Select(field => (field.Name, (object?)field.Get(inDays)));
            foreach (var (key, value) in given.Append(("supplier", inDays.Supplier)))
            {
                int index = values.FindIndex(known => known.Key == key || (known.Key, key) is (Holding, Rate) or (Rate, Holding));
                if (value is not null && index < 0)
                {
                    values.Add((key, value, row.Number));
                }
                else if (value is not null && (key != values[index].Key || !value.Equals(values[index].Value)))
                {
                    return (key, values[index].Row);
                }
            }

            return null;
        }
    }
}

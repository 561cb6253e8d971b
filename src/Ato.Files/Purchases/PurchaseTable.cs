using Ato.Files.Input;
using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Purchases;

/// <summary>Reads the table of purchases in one sheet.</summary>
internal sealed class PurchaseTable
{
    /// <summary>The header must stand within this many rows, below any title.</summary>
    private const int MostTitleRows = 50;

    /// <summary>As many rows as a sheet holds.</summary>
    private const int MostRows = 1_048_576;

    /// <summary>A spreadsheet that saves a figure as it is shown moves it by less than this.</summary>
    private const double ShownRounding = 0.01;

    private static readonly string[] NumberKeys = ["quantity", "at", "orderBy", "buy", "cost", "spend", "orderSpend"];
    private static readonly NumberField<double> Quantity = new("quantity", quantity => quantity, (_, quantity) => quantity ?? 0);

    private readonly SheetTable table;
    private readonly Family family;
    private readonly Remarks remarks;
    private readonly FieldReader reader;
    private readonly Dictionary<string, Component> components;

    /// <summary>Reads the cells that only show whether a row was edited. What is wrong with those is no fault of the list.</summary>
    private readonly FieldReader quietReader;

    private PurchaseTable(SheetTable table, Family family, Remarks remarks)
    {
        this.table = table;
        this.family = family;
        this.remarks = remarks;
        components = family.Components.ToDictionary(component => component.Id);
        var numbers = table.Rows.SelectMany(row => NumberKeys.Select(key => table.At(row, key)));
        reader = new FieldReader(remarks, numbers, timeUnit: family.TimeUnit);
        quietReader = new FieldReader(new Remarks([]), numbers, timeUnit: family.TimeUnit);
    }

    public static InvalidInputException Missing() =>
        new("", "There is no purchase list in the file. It needs a header row such as: component, quantity, arrival.");

    public static bool IsIn(Sheet sheet) => sheet.Rows.Take(MostTitleRows).Any(IsHeader);

    /// <returns>Null if the sheet has no such table.</returns>
    public static PurchaseRow[]? Read(Sheet sheet, Family family, Remarks remarks)
    {
        if (Scan(sheet, remarks) is not { } table)
        {
            return null;
        }

        // The other columns of ato's own lists are results, which a planner does not expect to be read.
        bool isAtos = table.Has("orderSpend") || table.Has("dueToday");
        var header = table.Header;
        var unread = NumberKeys.Except(["quantity", "at"]).Select(key => table.At(header, key)?.Cell).OfType<Cell>();
        new TableCheck(table, remarks, "").Run([], isAtos ? [] : [.. table.Others.Concat(unread)]);
        var purchases = new PurchaseTable(table, family, remarks);
        return [.. table.Rows.TakeWhile(_ => !remarks.IsFull).Select(purchases.Read).OfType<PurchaseRow>()];
    }

    private static bool IsHeader(Row row) => Vocabulary.Purchases.KeysIn(row).IsSupersetOf(["component", "quantity"]);

    private static SheetTable? Scan(Sheet sheet, Remarks remarks)
    {
        SheetTable? table = null;
        int cells = 0;
        foreach (var (index, row) in sheet.Rows.TakeWhile((_, index) => table is not null || index < MostTitleRows).Index())
        {
            cells += row.Cells.Count;
            if (index > MostRows || cells > ReadingLimits.Cells)
            {
                string limit = index > MostRows ? $"{Words.Number(MostRows)} rows" : $"{Words.Number(ReadingLimits.Cells)} cells";
                throw ReadingLimits.Passed(limit, sheet.Place(row.Number));
            }

            if (sheet.Name is null && row.Cells.FirstOrDefault(cell => cell.Fault is not null) is { Fault: { } fault } broken)
            {
                throw new InvalidInputException([new Problem("", fault, sheet.Place(row.Number, broken.Column))]);
            }

            if (table is null && IsHeader(row))
            {
                table = new SheetTable(sheet, row, Vocabulary.Purchases);
            }
            else if (table is null && Headers.KindOf(row, null) == Vocabulary.Products)
            {
                // This is a family, whose open orders must not pass for a purchase list.
                return null;
            }
            else if (table is not null && (!row.Cells[0].Text.StartsWith('#') || row.Cells.Any(cell => cell.LooksNumeric)))
            {
                Keep(table, row, remarks);
            }
        }

        return table;
    }

    private static void Keep(SheetTable table, Row row, Remarks remarks)
    {
        if (table.Reads(row))
        {
            table.Rows.Add(row);
        }
        else
        {
            remarks.Warn(table.Sheet.Place(row.Number), "The row has nothing in the table's columns, and is ignored.");
        }
    }

    /// <returns>Null if the row has a problem.</returns>
    private PurchaseRow? Read(KeptRow row)
    {
        var idField = table.At(row, "component")!;
        var quantityField = table.At(row, "quantity")!;
        int before = remarks.Problems.Count;
        string? id = reader.Text(idField, "");
        double? given = reader.Number(quantityField, "/quantity");
        var at = reader.Time(table.At(row, "at"), "/at");
        if (remarks.Problems.Count > before)
        {
            return null;
        }

        if (id is null)
        {
            return Refuse(idField, "The row has no component.");
        }

        if (given is not { } quantity)
        {
            return Refuse(quantityField, $"{Words.Quote(id)} has no quantity. Write 0 to order none.");
        }

        if (Quantity.Fault(quantity) is { } fault)
        {
            return Refuse(quantityField, $"The quantity {fault}");
        }

        var order = new OwnOrder(id, quantity, at);
        CheckBuy(row, quantityField, quantity);
        CheckOrderBy(row, order);
        return new PurchaseRow(order, idField, quantityField, table.At(row, "at"))
        {
            Written = UnitsIn(row, "orderSpend"),
            HasCost = table.At(row, "cost")?.Cell is not null,
        };
    }

    /// <summary>Returns the units that an amount in the row pays for, or null if the row does not show that.</summary>
    private double? UnitsIn(KeptRow row, string key) => Figure(row, "cost") is > 0 and var cost ? Figure(row, key) / cost : null;

    private double? Figure(KeptRow row, string key) => quietReader.Number(table.At(row, key), "");

    /// <summary>The list of purchases has a buy beside each order, and a planner may well change the wrong one.</summary>
    private void CheckBuy(KeptRow row, Field quantityField, double quantity)
    {
        if (Figure(row, "buy") is not { } buy || buy == quantity || Figure(row, "cost") is not { } cost || cost <= 0)
        {
            return;
        }

        if (Math.Abs((buy * cost) - (Figure(row, "spend") ?? buy * cost)) > ShownRounding * (1 + cost) + (1e-7 * buy * cost))
        {
            string detail = $"The buy no longer fits the row's spend and cost, but it is the column {Words.Quote(quantityField.Label)} "
                + "that is played. Give your quantity there, and the same or nothing here.";
            Refuse(table.At(row, "buy")!, detail);
        }
    }

    /// <summary>The list of orders has a day to order by beside each arrival, and only the arrival is played.</summary>
    private void CheckOrderBy(KeptRow row, OwnOrder order)
    {
        var field = table.At(row, "orderBy");
        if (quietReader.Time(field, "") is not { } orderBy || !components.TryGetValue(order.Component, out var component))
        {
            return;
        }

        bool fits = order.At switch
        {
            { Date: { } arrival } => FitsInDays(arrival.DayNumber - orderBy.Date?.DayNumber, component),
            { Number: var arrival } => Math.Abs(arrival - orderBy.Number - component.LeadTime) <= ShownRounding,
            null => false,
        };
        if (!fits)
        {
            remarks.Warn(field!.Place, "This is not one leadTime before the arrival. Only the arrival is played.", topic: "orderBy");
        }
    }

    /// <summary>Dates are whole days and a lead time need not be, so they may differ by a day.</summary>
    private bool FitsInDays(int? days, Component component) =>
        days - (family.DateAt(component.LeadTime)?.DayNumber - family.DateAt(0)?.DayNumber) is >= -1 and <= 1;

    private PurchaseRow? Refuse(Field field, string detail)
    {
        remarks.Problem("", field.Place, detail);
        return null;
    }
}

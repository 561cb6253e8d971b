using Ato.Files.Input;
using Ato.Files.Purchases;
using Ato.Files.Sheets;

namespace Ato.Files;

/// <summary>A planner's own purchase list: a table of component, quantity and perhaps arrival, or a list that ato wrote, edited.</summary>
public sealed class PurchaseList
{
    private readonly Family family;
    private readonly IReadOnlyList<PurchaseRow> rows;

    private PurchaseList(Family family, IReadOnlyList<PurchaseRow> rows, IReadOnlyList<string> warnings)
    {
        this.family = family;
        this.rows = rows;
        Orders = [.. rows.Select(row => row.Order)];
        Warnings = warnings;
    }

    public IReadOnlyList<OwnOrder> Orders { get; }

    /// <summary>What was ignored or assumed in reading.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a list from CSV or a workbook.</summary>
    /// <param name="family">The family that the list buys for.</param>
    /// <exception cref="InvalidInputException">Lists what could not be read, each with its cell.</exception>
    public static PurchaseList Parse(byte[] content, Family family)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(family);
        ReadingLimits.CheckFileSize(content.Length);
        var remarks = new Remarks([]);
        PurchaseRow[] rows;
        if (ZipFormats.IsZip(content))
        {
            rows = XlsxSheets.Read(content, Accepted.PurchaseList, sheets => PurchaseWorkbook.Read(sheets, family, remarks));
        }
        else
        {
            var (text, warnings) = TextDecoder.Decode(content, Accepted.PurchaseList);
            remarks.Warnings.AddRange(warnings);
            rows = PurchaseTable.Read(CsvSheet.Open(text), family, remarks) ?? throw PurchaseTable.Missing();
        }

        InvalidInputException.ThrowIfAny(remarks.Problems, remarks.Warnings);
        WarnOfSingleDeliveries(rows, family, remarks);
        return new PurchaseList(family, rows, [.. remarks.Warnings.Select(warning => $"Purchase list: {warning}")]);
    }

    /// <summary>Plans the season around these orders, as <see cref="Planner.SolveFor"/> does.</summary>
    /// <exception cref="InvalidInputException">An order does not fit the family. Each problem names its cell.</exception>
    public Plan Solve(SolveOptions? options = null, CancellationToken cancellation = default)
    {
        try
        {
            var plan = Planner.SolveFor(family, Orders, options, cancellation);
            return plan with { Warnings = [.. Warnings, .. plan.Warnings] };
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException([.. invalid.Problems.Select(Located).DistinctBy(own => $"{own}")]) { Warnings = Warnings };
        }
    }

    /// <summary>A season's total that arrives at once costs far more to hold than the deliveries that the family allows.</summary>
    private static void WarnOfSingleDeliveries(PurchaseRow[] rows, Family family, Remarks remarks)
    {
        HashSet<string> undated = [.. rows.Where(row => row.Order is { At: null, Quantity: > 0 }).Select(row => row.Order.Component)];
        string[] ids = [.. family.Components.Where(own => own.DeliverEvery is not null && undated.Contains(own.Id)).Select(own => own.Id)];
        if (ids.Length > 0)
        {
            string warning = $"With no arrival given, all of {Words.List(ids)} comes with the first delivery. "
                + "To spread an order over the season, give each delivery a row with its arrival.";
            remarks.Warn(null, warning);
        }
    }

    private Problem Located(Problem problem) =>
        problem.Path.Split('/') is [_, "orders", var index, var key] && int.TryParse(index, out int row)
            ? problem with { Place = rows[row].PlaceOf(key) }
            : problem;
}

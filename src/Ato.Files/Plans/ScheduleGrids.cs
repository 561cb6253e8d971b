using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>The schedule as two grids of the report: one of products with the load, and one of parts.</summary>
internal sealed class ScheduleGrids
{
    // A browser is slow with a larger grid, which belongs in a spreadsheet.
    private const int MostColumns = 120;
    private const int MostCells = 16_000;
    private const int MostNames = 200;

    private const int RowsOfAPart = 3;

    /// <summary>A pause for less than this part of a column's time is not worth a mark.</summary>
    private const double LeastMarked = 0.1;

    private readonly SeasonView season;
    private readonly IReadOnlyList<ScheduleEntry> all;
    private readonly ScheduleEntry[] entries;

    private ScheduleGrids(SeasonView season, IReadOnlyList<ScheduleEntry> schedule)
    {
        this.season = season;
        all = schedule;
        entries = [.. schedule.Take(MostColumns)];
    }

    /// <summary>A plan with no schedule, or with nothing in it, has no sections.</summary>
    public static IEnumerable<Section> Of(SeasonView season, string proviso)
    {
        if (season.Plan.Schedule is not { Count: > 0 } schedule)
        {
            return [];
        }

        var grids = new ScheduleGrids(season, schedule);
        return new[] { grids.Products(proviso), grids.Parts(proviso) }.OfType<Section>();
    }

    private string Unit => all.Any(entry => entry.End - entry.Start > 1.5) ? "period" : season.Plan.TimeUnit ?? "time unit";

    private Section? Products(string proviso)
    {
        var listed = all.SelectMany(entry => entry.Products.Keys).ToHashSet();
        PlannedProduct[] products = [.. season.Plan.Products.Where(product => listed.Contains(product.Id))];
        if (products.Length == 0)
        {
            return null;
        }

        var largest = products.OrderByDescending(p => p.Units * p.Price).Take(Room(rowsEach: 1)).Select(p => p.Id).ToHashSet();
        var absences = season.Absences.ToLookup(absence => absence.Product);
        GridRow[] rows =
        [
            .. Totals(),
            .. products.Where(product => largest.Contains(product.Id))
                .Select(product => Row(product.Id, null, entry => Sales(entry, product.Id, absences[product.Id]))),
        ];
        (string Mark, string Meaning)[] marks =
        [
            ("held", " “Held” is kept off sale, though it could be built."),
            ("quota", " “Max” is the most to sell, beside any customer orders."),
            ("out", " “Out” waits for a part, for some or all of that time."),
        ];
        var used = rows.SelectMany(row => row.Cells).Select(cell => cell.Mark).ToHashSet();
        string key = string.Concat(marks.Where(own => used.Contains(own.Mark)).Select(own => own.Meaning));
        string cut = Cut(largest.Count, products.Length, "products with the most revenue");
        return new Section("schedule", $"Products by {Unit}{proviso}", $"The units to build and sell.{key}{cut}") { Grid = Grid(rows) };
    }

    private IEnumerable<GridRow> Totals()
    {
        if (entries.Any(entry => entry.Capacity is not null))
        {
            yield return Row("Assembly", "load", entry => entry.IsFull() ? new(Figure(entry.Load), "full", "full") : Plain(entry.Load));
            yield return Row(null, "capacity", entry => new(Quota.Units(entry.Capacity ?? 0)));
        }

        yield return Row("All products", null, entry => Plain(entry.Products.Values.Sum(product => product.Units)));
    }

    private static GridCell Sales(ScheduleEntry entry, string id, IEnumerable<Absence> absences)
    {
        var product = entry.Products.GetValueOrDefault(id);
        var own = absences.Where(absence => Overlaps(absence.When, entry)).ToList();
        var (mark, note) = product?.Quota switch
        {
            0 => ("held", "held"),
            { } quota => ("quota", $"max {Quota.Units(quota)}"),
            _ when own.Exists(absence => absence.IsHeldBack) => ("held", "held"),
            _ when own.Exists(absence => absence.IsWaiting) => ("out", "out"),
            _ => (null, null),
        };
        string? ordered = product?.Ordered is { } units ? $"{Quota.Units(units)} ordered" : null;
        string? notes = note is not null && ordered is not null ? $"{note}, {ordered}" : note ?? ordered;
        return new GridCell(Figure(product?.Units ?? 0), mark, notes);
    }

    private Section? Parts(string proviso)
    {
        var listed = all.SelectMany(entry => entry.Components.Keys).ToHashSet();
        if (listed.Count == 0)
        {
            return null;
        }

        var waits = season.PausesByPart(heldBack: false);
        var saved = season.PausesByPart(heldBack: true);
        var byCost = season.Plan.Components.Zip(season.Family.Components).OrderByDescending(own => own.First.Use * own.Second.Cost);
        string[] scarce = [.. season.ScarceParts.Union(waits.Select(wait => wait.Key)).Where(listed.Contains)];
        var kept = scarce.Union(byCost.Select(own => own.First.Id).Where(listed.Contains)).Take(Room(RowsOfAPart)).ToHashSet();
        var shown = scarce.Union(season.Plan.Components.Select(component => component.Id)).Where(kept.Contains);
        string note = $"Each part's stock at the end of the {Unit}, what arrives in it, and what is used."
            + (scarce.Length > 0 ? " Scarce parts come first." : "")
            + (scarce.Any(saved.Contains) ? " “Kept” means that products are held back to save it." : "")
            + (scarce.Any(waits.Contains) ? " “Out” means that products wait for it." : "")
            + Cut(kept.Count, listed.Count, "parts that are scarce or cost most");
        return new Section("part-schedule", $"Parts by {Unit}{proviso}", note) { Grid = Grid([.. shown.SelectMany(RowsOf)]) };

        GridRow[] RowsOf(string id) =>
        [
            Row(id, "stock", entry => Stock(entry, id)),
            Row(null, "arrives", entry => Plain(entry.Components.GetValueOrDefault(id)?.Arrivals ?? 0)),
            Row(null, "used", entry => Plain(entry.Components.GetValueOrDefault(id)?.Use ?? 0)),
        ];

        GridCell Stock(ScheduleEntry entry, string id)
        {
            // What whole packs leave over is no stock to speak of beside the use.
            var part = entry.Components.GetValueOrDefault(id);
            string stock = Quota.Units(part is { Use: >= 1 } ? Math.Round(part.Stock) : part?.Stock ?? 0);
            if (waits[id].Any(when => Overlaps(when, entry)))
            {
                return new GridCell(stock, "out", "out");
            }

            return saved[id].Any(when => Overlaps(when, entry)) ? new GridCell(stock, "held", "kept") : new GridCell(stock);
        }
    }

    private static bool Overlaps(Interval when, ScheduleEntry entry) =>
        Math.Min(when.End, entry.End) - Math.Max(when.Start, entry.Start) >= LeastMarked * (entry.End - entry.Start);

    /// <summary>An empty cell stands for none, so that what does happen stands out.</summary>
    private static string Figure(double units) => Quota.Units(units) is not "0" and var text ? text : "";

    private static GridCell Plain(double units) => new(Figure(units));

    private int Room(int rowsEach) => Math.Min(MostNames, MostCells / (rowsEach * entries.Length));

    private GridRow Row(string? name, string? figure, Func<ScheduleEntry, GridCell> cell) => new(name, figure, [.. entries.Select(cell)]);

    private TimeGrid Grid(GridRow[] rows) => new(
        season.Times.HasDates ? "From" : $"From {season.Plan.TimeUnit ?? "time"}",
        [.. entries.Select(entry => season.Times.Brief(entry.Start))],
        rows);

    private string Cut(int shown, int count, string choice)
    {
        string rows = shown < count ? $" These are the {Words.Number(shown)} of {Words.Number(count)} {choice}." : "";
        string columns = entries.Length < all.Count ? $" The grid stops at {season.Times.At(entries[^1].End)}." : "";
        return rows.Length + columns.Length > 0 ? $"{rows}{columns} The workbook has it all." : "";
    }
}

using Ato.Files.Basics;
using Ato.Files.Pages;
using Ato.Files.Plans;
using Ato.Files.Tables;

namespace Ato.Files.Scenarios;

/// <summary>A comparison of scenarios as a page.</summary>
internal static class ComparisonPage
{
    /// <summary>More bars would not fit on a screen, so only the scenarios that move the profit most are drawn.</summary>
    private const int MostBars = 30;

    /// <summary>More dots would run together, so a longer sweep is drawn as a line alone.</summary>
    private const int MostDots = 60;

    private const string SeasonOutlook =
        "These are season profits, with stock and open orders charged at their cost, so that a scenario gets no parts for nothing. "
        + "The table also has each profit from here on, with those already paid for.";

    /// <param name="results">The base, then each scenario.</param>
    public static Page Of(Family family, IReadOnlyList<Sweep> sweeps, IReadOnlyList<ComparisonRow> results)
    {
        ComparisonRow[] rows = [.. results.Select(row => InWords(row, sweeps))];
        bool bySeason = LeadsWithSeason(rows);
        string profit = bySeason ? "season profit" : "profit";
        var basis = Leading(rows[0], bySeason);
        int scenarios = rows.Length - 1;
        ScenarioResult[] solved = [.. rows.Skip(1).Select(row => Leading(row, bySeason)).Where(result => result.Profit is not null)];
        string lead = "No scenario has a plan.";
        List<Tile> tiles = [ProfitTile("base", "Base", basis, basis.Error ?? $"The family as it is: {ProofOf(rows[0])}.")];
        if (scenarios == 1 && solved is [{ Change: { } change } only])
        {
            lead = $"{only.Name}: {Effect(profit, change, family)}.";
            tiles.Add(ProfitTile("changed", "With the change", only, $"Planned again: {ProofOf(rows[1])}."));
        }
        else if (solved.Length > 0)
        {
            var best = solved.MaxBy(result => result.Profit)!;
            var worst = solved.MinBy(result => result.Profit)!;
            lead = $"Of {Words.Count(scenarios, "scenario")}, \u201C{best.Name}\u201D earns most.";
            tiles.Add(ProfitTile("best", "Highest", best, best.Name));
            tiles.Add(ProfitTile("worst", "Lowest", worst, worst.Name));
        }

        var table = Brief(rows, ProofOf);
        return new Page(
            Title: $"Scenarios: {family.Name}",
            Lead: lead,
            Tiles: tiles,
            Warnings: [.. ComparisonWarnings.Of(family, rows)],
            Sections: [.. Charts(family, sweeps, basis.Profit, solved, profit), new Section("table", "All scenarios", Table: table)],
            Footer: "Each scenario has a plan of its own, as if the change were known before anything is bought.")
        {
            Outlook = [.. bySeason ? [SeasonOutlook] : Array.Empty<string>(), .. Outlook(rows)],
        };

        Tile ProfitTile(string id, string label, ScenarioResult result, string note) =>
            new(id, label, result.Profit is { } own ? $"{Words.Whole(own)} {family.Currency}".TrimEnd() : "no plan", note);
    }

    /// <summary>Whether some season profit differs from its profit. Rows that an earlier release stored have none to compare.</summary>
    public static bool LeadsWithSeason(IReadOnlyList<ComparisonRow> rows) =>
        rows.Any(row => Profits.Distinct(row.Result.SeasonProfit, row.Result.Profit) is not null)
        && rows.All(row => row.Result.Profit is null || row.Result.SeasonProfit is not null);

    /// <summary>Returns a row's result with the leading profit and its changes in the place of the profit's.</summary>
    private static ScenarioResult Leading(ComparisonRow row, bool bySeason) => row.Result is var own && bySeason
        ? own with { Profit = own.SeasonProfit, Change = own.SeasonChange, RelativeChange = own.RelativeSeasonChange }
        : own;

    /// <summary>The terminal's table, which gives each status by its name in the JSON.</summary>
    public static Table Brief(IReadOnlyList<ComparisonRow> rows) => Brief(rows, row => IsMean(row) ? "best found" : row.Result.Status);

    private static Table Brief(IReadOnlyList<ComparisonRow> rows, Func<ComparisonRow, string> statusOf)
    {
        bool bySeason = LeadsWithSeason(rows);
        string profit = AreAllMeans(rows) ? "Mean profit" : "Profit";
        var table = TableBuilder.For(SheetNames.Comparison, rows)
            .Text("Scenario", row => row.Result.Name)
            .Text("Status", statusOf)
            .Whole(bySeason ? Profits.SeasonName(AreAllMeans(rows)) : profit, row => Leading(row, bySeason).Profit)
            .Whole("Change", row => Leading(row, bySeason).Change)
            .Percent("%", row => Leading(row, bySeason).RelativeChange);
        if (bySeason)
        {
            table.Whole("From here on", row => row.Result.Profit);
        }

        if (rows.Any(IsMean))
        {
            table.Whole("Bad season (1 in 10)", row => row.P10);
        }

        return table.Text("Offer, or error", row => row.Offer ?? row.Result.Error).Build();
    }

    private static bool IsMean(ComparisonRow row) => row.P10 is not null;

    private static bool AreAllMeans(IReadOnlyList<ComparisonRow> rows) =>
        rows.Any(IsMean) && rows.All(row => IsMean(row) || row.Result.Profit is null);

    private static string ProofOf(ComparisonRow row) => row.Result.Status switch
    {
        _ when IsMean(row) => "best found",
        "optimal" => "proven best",
        "feasible" when row.Gap is <= Profits.SmallGap and var gap => $"within {Profits.SmallGapInWords(gap)} of the best",
        "feasible" => "not proven best",
        "paper" => "the paper's plan",
        _ => "no plan",
    };

    private static string Effect(string profit, double change, Family family) => Math.Abs(change) < 0.5
        ? $"the {profit} stays the same"
        : $"the {profit} {(change < 0 ? "falls" : "rises")} by {Words.Whole(Math.Abs(change))} {family.Currency}".TrimEnd();

    private static ComparisonRow InWords(ComparisonRow row, IReadOnlyList<Sweep> sweeps) =>
        row.Result.Values is { } values ? row with { Result = row.Result with { Name = SweepWords.Name(sweeps, values) } } : row;

    private static IEnumerable<string> Outlook(IReadOnlyList<ComparisonRow> rows)
    {
        if (!rows.Any(IsMean))
        {
            yield break;
        }

        yield return AreAllMeans(rows)
            ? "Demand is uncertain, so each profit is the mean of the best purchase found."
            : "A profit with the status \u201Cbest found\u201D is a mean for uncertain demand. The others hold only for an exact forecast.";
        yield return "A small change in a mean may come from the search, or from the sample of seasons.";
    }

    /// <summary>Bars for the named scenarios, and a curve for each sweep.</summary>
    private static IEnumerable<Section> Charts(
        Family family, IReadOnlyList<Sweep> sweeps, double? baseProfit, ScenarioResult[] solved, string profit)
    {
        string title = char.ToUpperInvariant(profit[0]) + profit[1..];
        ScenarioResult[] named = [.. solved.Where(result => result.Values is null)];
        if (named.Length > 0)
        {
            string heading = baseProfit is null ? title : $"Change in {profit} against the base";
            string cut = named.Length > MostBars ? $" These are the {MostBars} of {Words.Number(named.Length)} that move it most." : "";
            yield return new Section("named", heading, $"Each scenario has its own plan.{cut}", Bars(named, family));
        }

        ScenarioResult[] swept = [.. solved.Where(result => result.Values is not null)];
        if (swept.Length == 0)
        {
            yield break;
        }

        string? note = baseProfit is null ? null : "The dashed line is the base.";
        for (int k = 0; k < sweeps.Count; k++)
        {
            var curve = Curve(swept, sweeps, k, baseProfit, family);
            yield return new Section($"sweep-{k}", $"{title} against {SweepWords.Subject(sweeps[k])}", note, curve);
        }
    }

    private static Chart Bars(ScenarioResult[] named, Family family)
    {
        var bars = named
            .Select((result, k) => (Order: k, result.Name, Amount: result.Change ?? result.Profit!.Value))
            .OrderByDescending(bar => Math.Abs(bar.Amount))
            .Take(MostBars)
            .OrderBy(bar => bar.Order)
            .ToList();
        double least = Math.Min(0, bars.Min(bar => bar.Amount));
        double most = Math.Max(0, bars.Max(bar => bar.Amount));
        var money = new Axis(family.Currency ?? "amount", least, most);
        var chart = new Chart("Profit by scenario", height: 28 * bars.Count).WithAxes(money, null);
        foreach (var (row, bar) in bars.Index())
        {
            string colour = bar.Amount < 0 ? Colours.Loss : Colours.Gain;
            chart.Bar(row, bars.Count, money.At(0), money.At(bar.Amount), colour, $"{bar.Name}: {Words.Whole(bar.Amount)}");
            chart.RowLabel(row, bars.Count, bar.Name);
            chart.RowFigure(row, bars.Count, Words.Whole(bar.Amount));
        }

        chart.Line(money.At(0), 0, money.At(0), 1, "rule");
        return chart;
    }

    /// <summary>The profit against one sweep. With other sweeps each value has many profits, so the highest and lowest are drawn.</summary>
    private static Chart Curve(ScenarioResult[] swept, IReadOnlyList<Sweep> sweeps, int index, double? baseProfit, Family family)
    {
        string subject = SweepWords.Subject(sweeps[index]);
        var points = swept.GroupBy(result => result.Values![index], result => result.Profit!.Value).OrderBy(same => same.Key).ToList();
        double[] profits = [.. swept.Select(result => result.Profit).Append(baseProfit).OfType<double>()];
        var x = new Axis(subject, points[0].Key, points[^1].Key);
        var y = new Axis($"profit {family.Currency}".TrimEnd(), profits.Min(), profits.Max());
        var chart = new Chart($"Profit against {subject}", height: 260).WithAxes(x, y);
        if (baseProfit is { } level)
        {
            chart.Line(0, y.At(level), 1, y.At(level), "rule");
        }

        Draw(Enumerable.Max, Colours.Gain);
        if (sweeps.Count > 1)
        {
            Draw(Enumerable.Min, Colours.Amount);
            chart.Legend.Add(new LegendEntry(Colours.Gain, "highest over the other sweeps"));
            chart.Legend.Add(new LegendEntry(Colours.Amount, "lowest over the other sweeps"));
        }

        return chart;

        void Draw(Func<IEnumerable<double>, double> pick, string colour)
        {
            chart.Curve(points.Select(point => (x.At(point.Key), y.At(pick(point)))), colour, "profit");
            if (points.Count > MostDots)
            {
                return;
            }

            foreach (var point in points)
            {
                chart.Dot(x.At(point.Key), y.At(pick(point)), radius: 4, colour, $"{Words.Exact(point.Key)}: {Words.Whole(pick(point))}");
            }
        }
    }
}

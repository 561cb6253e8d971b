namespace Ato.Files;

/// <summary>A comparison of scenarios as a page.</summary>
internal static class ComparisonPage
{
    private const int MostBars = 30, MostDots = 60;

    public static Page Of(Family family, IReadOnlyList<Sweep> sweeps, IReadOnlyList<ComparisonRow> rows)
    {
        var basis = rows[0].Result;
        ScenarioResult[] all = [.. rows.Skip(1).Select(row => row.Result)], solved = [.. all.Where(result => result.Profit is not null)];
        var (best, worst) = (solved.MaxBy(result => result.Profit), solved.MinBy(result => result.Profit));
        List<Section> sections = [];
        if (solved.Where(result => result.Values is null).ToList() is { Count: > 0 } named)
        {
            string cut = named.Count > MostBars ? $" These are the {MostBars} of {Words.Number(named.Count)} that move it most." : "";
            sections.Add(new Section("named", basis.Profit is null ? "Profit" : "Change in profit against the base", $"Each scenario has its own best plan.{cut}", Bars(named, family)));
        }

        ScenarioResult[] swept = [.. solved.Where(result => result.Values is not null)];
        sections.AddRange(sweeps.Where(_ => swept.Length > 0).Select((sweep, k) => new Section(
            $"sweep-{k}", $"Profit against {sweep.Subject()}", basis.Profit is null ? null : "The dashed line is the base.", Curve(swept, sweep, k, sweeps.Count, basis.Profit, family))));
        sections.Add(new Section("table", "All scenarios", Table: Brief(rows)));
        int unproven = solved.Count(result => result.Status == "feasible");
        return new Page(
            $"Scenarios: {family.Name}",
            best is null ? "No scenario has a plan." : $"Of {Words.Count(all.Length, "scenario")}, \u201C{best.Name}\u201D earns most.",
            [Tile("base", "Base", basis, basis.Error ?? $"Status: {basis.Status}."), .. best is null ? [] : new[] { Tile("best", "Highest", best, best.Name), Tile("worst", "Lowest", worst!, worst!.Name) }],
            [
                .. solved.Length < all.Length ? [$"No plan was found for {Words.Count(all.Length - solved.Length, "scenario")}. The table says why."] : Array.Empty<string>(),
                .. unproven > 0 ? [$"The time limit left {Words.Count(unproven, "scenario")} unproven, with the status feasible."] : Array.Empty<string>(),
            ],
            sections,
            "The JSON form of this comparison holds each scenario's whole plan.");

        Tile Tile(string id, string label, ScenarioResult result, string note) =>
            new(id, label, result.Profit is { } profit ? $"{Words.Whole(profit)} {family.Currency}".TrimEnd() : "no plan", note);
    }

    public static Table Brief(IEnumerable<ComparisonRow> rows) => new(
        "Comparison",
        [new("Scenario"), new("Status"), new("Profit", ColumnKind.Whole), new("Change", ColumnKind.Whole), new("%", ColumnKind.Percent), new("Offer, or error")],
        rows.Select(row => new object?[] { row.Result.Name, row.Result.Status, row.Result.Profit, row.Result.Change, row.Result.RelativeChange, row.Offer ?? row.Result.Error }));

    private static Chart Bars(List<ScenarioResult> named, Family family)
    {
        var bars = named.Select((result, k) => (Order: k, result.Name, Amount: result.Change ?? result.Profit!.Value))
            .OrderByDescending(bar => Math.Abs(bar.Amount)).Take(MostBars).OrderBy(bar => bar.Order).ToList();
        var money = new Axis(family.Currency ?? "amount", Math.Min(0, bars.Min(bar => bar.Amount)), Math.Max(0, bars.Max(bar => bar.Amount)));
        var chart = new Chart("Profit by scenario", 28 * bars.Count).WithAxes(money, null);
        foreach (var (row, (_, name, amount)) in bars.Index())
        {
            chart.Bar(row, bars.Count, money.At(0), money.At(amount), amount < 0 ? Colours.Loss : Colours.Gain, $"{name}: {Words.Whole(amount)}");
            chart.RowLabel(row, bars.Count, name);
            chart.RowFigure(row, bars.Count, Words.Whole(amount));
        }

        chart.Line(money.At(0), 0, money.At(0), 1, "rule");
        return chart;
    }

    private static Chart Curve(ScenarioResult[] swept, Sweep sweep, int k, int sweeps, double? basis, Family family)
    {
        var points = swept.GroupBy(result => result.Values![k], result => result.Profit!.Value).OrderBy(same => same.Key).ToList();
        double[] profits = [.. swept.Select(result => result.Profit).Append(basis).OfType<double>()];
        Axis x = new(sweep.Subject(), points[0].Key, points[^1].Key), y = new($"profit {family.Currency}".TrimEnd(), profits.Min(), profits.Max());
        var chart = new Chart($"Profit against {sweep.Subject()}", 260).WithAxes(x, y);
        if (basis is { } level)
        {
            chart.Line(0, y.At(level), 1, y.At(level), "rule");
        }

        Draw(Enumerable.Max, Colours.Main, "highest over the other sweeps");
        if (sweeps > 1)
        {
            Draw(Enumerable.Min, Colours.Loss, "lowest over the other sweeps");
        }

        return chart;

        void Draw(Func<IEnumerable<double>, double> pick, string colour, string label)
        {
            chart.Curve(points.Select(point => (x.At(point.Key), y.At(pick(point)))), colour, "profit");
            foreach (var point in points.Where(_ => points.Count <= MostDots))
            {
                chart.Dot(x.At(point.Key), y.At(pick(point)), 4, colour, $"{Words.Exact(point.Key)}: {Words.Whole(pick(point))}");
            }

            chart.Legend.AddRange(sweeps > 1 ? [new LegendEntry(colour, label)] : []);
        }
    }
}

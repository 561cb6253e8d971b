namespace Ato.Files;

/// <summary>The report's sections for <see cref="InsightTables"/>.</summary>
internal static class InsightSections
{
    public static IEnumerable<Section> Of(Plan plan, Family family) => InsightTables.Of(plan, family).Select(table => table.Name switch
    {
        InsightTables.Qualities => new Section("qualities", table.Name, "The qualities at which these products, side by side, would have had the shares given.", Table: table),
        InsightTables.Limits => new Section("limits", "Purchasing limits", "A limit that binds holds the profit back. The last column is the profit from one more unit of it.", Table: table),
        InsightTables.Gains => new Section("gains", "Against simpler plans", Table: table),
        InsightTables.Without => new Section("without", "What each product is worth", "The profit lost when the rest are planned again without it.", Table: table) { IsHalf = true },
        InsightTables.NearMisses => new Section("near", "Nearest to being offered", "The cut is in the cost of that product alone.", Table: table) { IsHalf = true },
        _ => new Section("tornado", "What the profit hangs on", "The change in profit with one input 10% off, planned again each time.", Tornado(plan), table),
    });

    private static Chart Tornado(Plan plan)
    {
        var bars = plan.Explanation!.Tornado;
        double[] changes = [0, .. bars.SelectMany(bar => new[] { bar.Lower, bar.Higher }).OfType<double>()];
        var money = new Axis($"change in profit {plan.Currency}".TrimEnd(), changes.Min(), changes.Max());
        var chart = new Chart("What the profit hangs on", 26 * bars.Count).WithAxes(money, null);
        LegendEntry lower = new(Colours.Distinct[1], "10% lower"), higher = new(Colours.Main, "10% higher");
        foreach (var (row, bar) in bars.Index())
        {
            // Both may fall on one side, as for a price near its best, so the shorter is drawn last.
            foreach (var (change, side) in new[] { (bar.Lower, lower), (bar.Higher, higher) }.Where(own => own.Item1 is not null).OrderByDescending(own => Math.Abs(own.Item1!.Value)))
            {
                chart.Bar(row, bars.Count, money.At(0), money.At(change!.Value), side.Colour, $"{bar.Name} {side.Label}: {Words.Whole(change.Value)}");
            }

            chart.RowLabel(row, bars.Count, bar.Name);
        }

        chart.Line(money.At(0), 0, money.At(0), 1, "rule");
        chart.Legend.AddRange([lower, higher]);
        return chart;
    }
}

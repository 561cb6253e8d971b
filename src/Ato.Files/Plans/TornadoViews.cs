using Ato.Files.Basics;
using Ato.Files.Pages;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>What an input that is 10% off does to the profit: with the orders already placed, and with a new plan.</summary>
internal static class TornadoViews
{
    private const int RowPixels = 26;

    /// <summary>The one input that moves by a fixed step.</summary>
    private const string Loyalty = "loyalty";

    private static readonly LegendEntry Lower = new(Colours.Lower, "10% lower");
    private static readonly LegendEntry Higher = new(Colours.Higher, "10% higher");

    private static readonly View[] Views =
    [
        new(
            "tornado-placed",
            "With these orders already placed",
            "Placed",
            "The orders and the withdrawal times stay as they are. This is the risk once you have bought.",
            bar => bar.CommittedLower,
            bar => bar.CommittedHigher),
        new(
            "tornado",
            "If you could plan again",
            "Replanned",
            "Each change gets its own best plan. This holds only if you learn of it before you buy.",
            bar => bar.Lower,
            bar => bar.Higher),
    ];

    public static Table Table(Plan plan, Family family)
    {
        var bars = plan.Explanation?.Tornado ?? [];
        var table = TableBuilder.For(SheetNames.Tornado, bars).Text($"{Subject(plan)} change if", NameOf);
        foreach (var view in ViewsOf(bars))
        {
            table.Whole($"{view.Brief}, \u221210%", view.Lower).Whole($"{view.Brief}, +10%", view.Higher);
        }

        return table.Build() with { Comments = [.. ViewsOf(bars).Select(view => $"{Key(view)} {view.Note}"), .. Exceptions(bars, family)] };
    }

    /// <summary>The table, and then a chart for each view. The charts share one scale.</summary>
    public static IEnumerable<Section> Sections(Plan plan, Family family, Table table)
    {
        string subject = Subject(plan).ToLowerInvariant();
        var bars = plan.Explanation!.Tornado;
        var views = ViewsOf(bars);
        string keys = string.Join(' ', views.Select(Key).Concat(Exceptions(bars, family)));
        string note = $"The change in {subject} with one input 10% off. {keys}";
        yield return new("sensitivity", $"What the {subject} hangs on", note, Table: table);

        double[] changes = [0, .. views.SelectMany(view => bars.Select(view.Lower).Concat(bars.Select(view.Higher))).OfType<double>()];
        var money = new Axis($"change in {subject} {plan.Currency}".TrimEnd(), changes.Min(), changes.Max());
        foreach (var view in views)
        {
            yield return new(view.Id, view.Heading, view.Note, Draw(view, bars, money)) { IsHalf = true };
        }
    }

    private static IEnumerable<string> Exceptions(IReadOnlyList<Sensitivity> bars, Family family)
    {
        if (bars.Any(bar => bar.Name == Loyalty))
        {
            yield return "Loyalty moves by 0.1 each way, as far as its range allows, and not by 10%.";
        }

        if (family.Logit is { PriceElasticity: null })
        {
            yield return "Prices are left out, since the customers have no priceElasticity. Give one to see what a price change does.";
        }
    }

    private static string NameOf(Sensitivity bar) => bar.Name == Loyalty ? $"{Loyalty} \u00B10.1" : bar.Name;

    private static string Key(View view) => $"{view.Brief}: {view.Heading.ToLowerInvariant()}.";

    private static string Subject(Plan plan) => plan.HasMeans() ? "Mean profit" : "Profit";

    /// <summary>A plan that is not proven has only the first view, and a stored plan may have only the second.</summary>
    private static View[] ViewsOf(IReadOnlyList<Sensitivity> bars) =>
        Array.FindAll(Views, view => bars.Any(bar => (view.Lower(bar) ?? view.Higher(bar)) is not null));

    private static Chart Draw(View view, IReadOnlyList<Sensitivity> bars, Axis money)
    {
        var chart = new Chart(view.Heading, RowPixels * bars.Count).WithAxes(money, null);
        foreach (var (row, bar) in bars.Index())
        {
            // Both changes may fall on one side, as for a price near its best. Each then takes half of the row, since one bar on top
            // of the other would read as a sum.
            int lanes = view.Lower(bar) * view.Higher(bar) > 0 ? 2 : 1;
            (double? Change, LegendEntry Legend, int Lane)[] sides = [(view.Lower(bar), Lower, 0), (view.Higher(bar), Higher, lanes - 1)];
            foreach (var side in sides)
            {
                if (side.Change is { } change)
                {
                    string move = bar.Name == Loyalty ? $"0.1 {(side.Legend == Lower ? "lower" : "higher")}" : side.Legend.Label;
                    string tip = $"{bar.Name} {move}: {Words.Whole(change)}";
                    chart.BarInLane(row, bars.Count, (side.Lane, lanes), money.At(0), money.At(change), side.Legend.Colour, tip);
                }
            }

            chart.RowLabel(row, bars.Count, NameOf(bar));
        }

        chart.Line(money.At(0), 0, money.At(0), 1, "rule");
        chart.Legend.AddRange([Lower, Higher]);
        return chart;
    }

    /// <param name="Brief">The heading in a column's header.</param>
    private sealed record View(
        string Id, string Heading, string Brief, string Note, Func<Sensitivity, double?> Lower, Func<Sensitivity, double?> Higher);
}

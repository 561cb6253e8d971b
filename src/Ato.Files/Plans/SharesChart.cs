using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>Stacks the products' shares over the season, under the share that the full range would win.</summary>
internal static class SharesChart
{
    private const int Pixels = 340;

    // The room that a name takes on a phone, as fractions of the chart.
    private const double LetterWidth = 0.028;
    private const double LabelHeight = 0.04;

    public static Section Of(SeasonView season, string proviso)
    {
        var plan = season.Plan;
        var time = season.Time;
        var groups = plan.IsLogit() ? season.Groups : ProductGroup.ByQuality(season.Offered, season.ColourOf);
        var tops = Tops(plan, groups);
        double? full = FullShare(season);
        double highest = Math.Max(full ?? 0, tops.Select(own => own[^1]).DefaultIfEmpty().Max());
        var share = new Axis("share of potential customers", 0, highest) { Naming = Words.Percent };
        var chart = new Chart("Who buys what over the season", Pixels).WithAxes(time, share);
        bool isSteady = full is not null && IsFullRangeSteady(season.Family, season.End);
        if (isSteady)
        {
            chart.Area([(0, share.At(full!.Value)), (1, share.At(full.Value))], Colours.Lost, "Lost: they would buy from the full range");
        }

        // Each band is filled down to the axis, so the highest is drawn first.
        foreach (var (k, group) in groups.Index().Reverse())
        {
            var outline = plan.Phases.Zip(tops).SelectMany(own => new[] { own.First.Start, own.First.End }
                .Select(when => (time.At(when), share.At(own.Second[k + 1]))));
            chart.Area(outline, group.Colour, group.Label);
        }

        NameBands(chart, season, groups, tops, share);
        chart.Legend.AddRange(groups.Select(group => new LegendEntry(group.Colour, group.Label)));
        if (full is { } level)
        {
            chart.Line(0, share.At(level), 1, share.At(level), "rule");
        }

        if (isSteady)
        {
            NameLostBand(chart, season, tops, share, full!.Value);
            chart.Legend.Add(new LegendEntry(Colours.Lost, "lost, against the full range"));
        }

        string line = isSteady
            ? " The dashed line is what the full range would win."
            : " The dashed line is what the full range would win on average, since not all of it can be on sale all season.";
        string means = plan.Phases.Any(phase => phase.SharesAreMeans)
            ? plan.Rationing is null
                ? " Short phases are joined, and show their mean shares."
                : " Where a product is on sale for only a part of the time, the shares are means."
            : "";
        return new Section("customers", $"Who buys what{proviso}", Chart: chart)
        {
            Note = $"When a product goes, the others win some of its customers, and the rest are lost.{(full is null ? "" : line)}{means}",
            Lines = [.. PastRangeWords.LostCustomers(plan, season.Family)],
        };
    }

    /// <summary>Returns, for each phase, 0 and then the top of each group's band.</summary>
    private static double[][] Tops(Plan plan, ProductGroup[] groups)
    {
        var bandOf = groups.SelectMany((group, k) => group.Products.Select(product => (product.Id, k + 1))).ToDictionary();
        return [.. plan.Phases.Select(Stack)];

        double[] Stack(PlannedPhase phase)
        {
            double[] tops = new double[groups.Length + 1];
            foreach (var (id, share) in phase.Shares)
            {
                tops[bandOf[id]] += share;
            }

            for (int k = 1; k < tops.Length; k++)
            {
                tops[k] += tops[k - 1];
            }

            return tops;
        }
    }

    private static double? FullShare(SeasonView season) =>
        season.Plan.PastRange is { } past && DemandChart.Customers(season.Family, new Interval(0, past.Until)) is > 0 and var customers
            ? past.Products.Sum(product => product.Units) / customers
            : null;

    /// <summary>Whether every product could be on sale from start to end, so that the full range's mean share holds throughout.</summary>
    private static bool IsFullRangeSteady(Family family, double end) => family.Products.All(product =>
        product.AvailableFrom == 0 && product.MaxDuration >= end && product.Parts.All(part => part.Component.FirstDelivery <= 0));

    /// <summary>Names each band in a phase in which it is tall enough, if that phase is wide enough.</summary>
    private static void NameBands(Chart chart, SeasonView season, ProductGroup[] groups, double[][] tops, Axis share)
    {
        foreach (var (k, group) in groups.Index())
        {
            Name(chart, Chart.Shorten(group.Name), Cells(season, tops.Select(own => (share.At(own[k]), share.At(own[k + 1])))));
        }
    }

    /// <summary>Names the lost customers in the tallest cell with room, so that their band is not taken for a product's.</summary>
    private static void NameLostBand(Chart chart, SeasonView season, double[][] tops, Axis share, double full) =>
        Name(chart, "lost", Cells(season, tops.Select(own => (share.At(own[^1]), share.At(full)))).OrderBy(cell => cell.Bottom));

    private static IEnumerable<Cell> Cells(SeasonView season, IEnumerable<(double Bottom, double Top)> band) => season.Plan.Phases.Zip(
        band, (phase, own) => new Cell(season.Time.At(phase.Start), season.Time.At(phase.End), own.Bottom, own.Top));

    /// <summary>Writes the label in the first cell that has room for it, if any has.</summary>
    private static void Name(Chart chart, string label, IEnumerable<Cell> cells)
    {
        var roomy = cells.Where(cell => cell.Right - cell.Left > LetterWidth * label.Length)
            .FirstOrDefault(cell => cell.Top - cell.Bottom > LabelHeight);
        if (roomy is not null)
        {
            chart.Text((roomy.Left + roomy.Right) / 2, (roomy.Bottom + roomy.Top) / 2, label, "middle", kind: "inside");
        }
    }

    /// <summary>One band in one phase, in fractions of the chart.</summary>
    private sealed record Cell(double Left, double Right, double Bottom, double Top);
}

using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>Stacks the shares of logit customers over the season, under the share that the full range would win.</summary>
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
        var groups = season.Groups;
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

        NameBands(chart, season, tops, share);
        chart.Legend.AddRange(groups.Select(group => new LegendEntry(group.Colour, group.Label)));
        if (full is { } level)
        {
            chart.Line(0, share.At(level), 1, share.At(level), "rule");
        }

        if (isSteady)
        {
            chart.Legend.Add(new LegendEntry(Colours.Lost, "lost, against the full range"));
        }

        string line = isSteady
            ? " The dashed line is what the full range would win."
            : " The dashed line is what the full range would win on average, since not all of it can be on sale all season.";
        string means = plan.Phases.Any(phase => phase.SharesAreMeans) ? " Short phases are joined, and show their mean shares." : "";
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
    private static void NameBands(Chart chart, SeasonView season, double[][] tops, Axis share)
    {
        var phases = season.Plan.Phases.Zip(
            tops, (phase, own) => (Left: season.Time.At(phase.Start), Right: season.Time.At(phase.End), Tops: own));
        foreach (var (k, group) in season.Groups.Index())
        {
            string label = Chart.Shorten(group.Name);
            var roomy = phases.Where(own => own.Right - own.Left > LetterWidth * label.Length)
                .Where(own => share.At(own.Tops[k + 1]) - share.At(own.Tops[k]) > LabelHeight);
            foreach (var (left, right, own) in roomy.Take(1))
            {
                chart.Text((left + right) / 2, share.At((own[k] + own[k + 1]) / 2), label, "middle", kind: "inside");
            }
        }
    }
}

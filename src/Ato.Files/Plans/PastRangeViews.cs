using Ato.Files.Basics;
using Ato.Files.Pages;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>Sets each product's planned volume beside what it would sell if last season's range were kept.</summary>
internal static class PastRangeViews
{
    /// <summary>More pairs of bars would not fit on a screen.</summary>
    private const int MostRows = 20;

    private const int RowPixels = 30;

    // These are parts of a row's height.
    private const double Gap = 0.14;
    private const double Middle = 0.5;

    private static readonly string SeveralTimes = $"{PastVolume.SeveralTimes} or more times";
    private static readonly LegendEntry Kept = new(Colours.KeptRange, "last season's range");
    private static readonly LegendEntry Planned = new(Colours.Ink, "this plan");
    private static readonly LegendEntry Stretched = new(Colours.Marked, $"must sell {SeveralTimes} its past volume");

    public static Table Sheet(Plan plan, Family family)
    {
        var table = TableBuilder.For(SheetNames.PastRange, Volumes(plan))
            .Text("Product", volume => volume.Past.Id)
            .Whole("Past volume", volume => volume.Past.PastUnits)
            .Whole("Range kept", volume => volume.Past.Units)
            .Whole(PlanHeader(plan), volume => volume.Units)
            .Number("Times past volume", volume => volume.Times)
            .Text($"{PastVolume.SeveralTimes} times or more", volume => volume.IsStretched ? "yes" : "no");
        return table.Build() with { Comments = PastRangeWords.Of(plan, family) };
    }

    public static IEnumerable<Section> Sections(Plan plan, Family family)
    {
        Volume[] all = [.. Volumes(plan)];
        if (all.Length == 0)
        {
            yield break;
        }

        Volume[] shown = [.. all.Take(MostRows)];
        var table = TableBuilder.For(SheetNames.PastRange, shown).Text("Product", volume => volume.Past.Id);

        // New prices, launches and lead times set the kept range apart from the past. Without them one column says both.
        if (shown.Any(volume => Words.Whole(volume.Past.PastUnits) != Words.Whole(volume.Past.Units)))
        {
            table.Whole("Past volume", volume => volume.Past.PastUnits);
        }

        table.Whole("Range kept", volume => volume.Past.Units).Whole(PlanHeader(plan), volume => volume.Units);
        string cut = all.Length > MostRows ? $" These are {MostRows} of {Words.Number(all.Length)}; the workbook has them all." : "";
        yield return new Section("past-range", "Against last season's range") { Lines = PastRangeWords.Of(plan, family) };
        yield return new Section("volumes", "Each product's volume", Chart: Draw(shown))
        {
            Note = "The figure on the right is the plan as a multiple of the past volume, "
                + "which is last season's share of this season's customers.",
            IsHalf = true,
        };
        yield return new Section("volume-figures", "Volumes in units", Table: table.Build())
        {
            Note = shown[0].IsStretched
                ? $"Those that must sell {SeveralTimes} their past volume come first, and then the largest changes.{cut}"
                : $"The largest changes come first. No product must sell {SeveralTimes} its past volume.{cut}",
            MarkedRows = shown.Count(volume => volume.IsStretched),
            IsHalf = true,
        };
    }

    private static string PlanHeader(Plan plan) => plan.HasMeans() ? "This plan, mean" : "This plan";

    private static IEnumerable<Volume> Volumes(Plan plan) =>
        plan.Products.Zip(plan.PastRange?.Products ?? [], (own, past) => new Volume(past, own.Units))
            .OrderByDescending(volume => volume.IsStretched)
            .ThenByDescending(volume => Math.Abs(volume.Units - volume.Past.Units));

    private static Chart Draw(Volume[] volumes)
    {
        int rows = volumes.Length;
        var units = new Axis("units", 0, volumes.Max(volume => Math.Max(volume.Units, volume.Past.Units)));
        var chart = new Chart("Each product's volume, in this plan and with last season's range", RowPixels * rows);
        int stretched = volumes.Count(volume => volume.IsStretched);
        chart.Legend.AddRange([Kept, Planned]);
        if (stretched > 0)
        {
            chart.Box(0, Height(stretched, 0), 1, 1, Stretched.Colour, Stretched.Label, "ground");
            chart.Legend.Add(Stretched);
        }

        // The labels on both sides leave a phone room for only a few ticks.
        chart.WithAxes(units with { Step = units.Max > 3 * units.Step ? 2 * units.Step : units.Step }, null);
        foreach (var (row, volume) in volumes.Index())
        {
            Bar(Kept, volume.Past.Units, Gap, Middle);
            Bar(Planned, volume.Units, Middle, 1 - Gap);
            chart.RowLabel(row, rows, volume.Past.Id);
            chart.RowFigure(row, rows, volume.Times is > 0 and var times ? $"\u00D7{Words.Number(Math.Round(times, 2))}" : "none");

            void Bar(LegendEntry legend, double amount, double top, double bottom)
            {
                string tip = $"{volume.Past.Id}, {legend.Label}: {Words.Whole(amount)} units";
                chart.Box(0, Height(row, bottom), units.At(amount), Height(row, top), legend.Colour, tip);
            }
        }

        return chart;

        double Height(int row, double part) => 1 - ((row + part) / rows);
    }

    /// <param name="Units">What the plan sells.</param>
    private sealed record Volume(PastVolume Past, double Units)
    {
        public double? Times => Past.PastUnits > 0 ? Units / Past.PastUnits : null;
        public bool IsStretched => Times >= PastVolume.SeveralTimes;
    }
}

using Ato.Files.Basics;
using Ato.Files.Pages;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>Where the logit customers of each withdrawn or left-out product go.</summary>
internal static class SwitchingViews
{
    /// <summary>More bars would not fit on a screen.</summary>
    private const int MostRows = 20;

    private const int RowPixels = 28;

    public static Table Sheet(Plan plan) =>
        TableBuilder.For(SheetNames.Switching, Gone(plan))
            .Text("id", product => product.Id)
            .Text("segment", product => product.Segment)
            .Text("offered", product => product.SellUntil > 0 ? "yes" : "no")
            .Number("from", product => product.Switching!.From)
            .Percent("sameSegment", product => product.Switching!.SameSegment)
            .Percent("otherSegments", product => product.Switching!.OtherSegments)
            .Percent("lost", product => product.Switching!.Lost)
            .Prose("to", Winners)
            .Build();

    public static Section Section(SeasonView season, string proviso)
    {
        PlannedProduct[] gone = [.. Gone(season.Plan)];
        PlannedProduct[] shown = [.. gone.Take(MostRows)];
        var table = TableBuilder.For(SheetNames.Switching, shown)
            .Text("Product", product => product.Id)
            .Text("Withdrawn", product => product.SellUntil > 0 ? season.Times.At(product.SellUntil) : "left out")
            .Text("Who wins most of its customers", Winners)
            .Build();
        string cut = gone.Length > MostRows
            ? $" These are the {MostRows} of {Words.Number(gone.Length)} that give up the most sales; the workbook has them all."
            : "";
        return new Section("switching", $"Where the customers go{proviso}", Table: table)
        {
            Chart = shown.Length > 0 ? Draw(shown, season.Plan.HasSegments()) : null,
            Note = "Each bar is the customers of a product that is withdrawn or left out, at the first sales without it. "
                + $"The figure on the right is the part of them that is lost.{cut}",
        };
    }

    /// <summary>Lists first the products that give up the most sales against the full range.</summary>
    private static IEnumerable<PlannedProduct> Gone(Plan plan) => plan.Products.Index()
        .Where(own => own.Item.Switching is not null)
        .OrderBy(own => own.Item.Units - (plan.PastRange?.Products[own.Index].Units ?? 0))
        .Select(own => own.Item);

    private static string Winners(PlannedProduct product) =>
        string.Join(", ", product.Switching!.To.Select(winner => $"{winner.Key} ({Words.Percent(winner.Value)})"));

    private static Chart Draw(PlannedProduct[] products, bool hasSegments)
    {
        (LegendEntry Legend, Func<Switching, double> Fraction)[] parts =
        [
            (new(Colours.SameSegment, hasSegments ? "stay in its segment" : "buy another product"), own => own.SameSegment),
            (new(Colours.OtherSegments, "move to another segment"), own => own.OtherSegments),
            (new(Colours.Lost, "are lost"), own => own.Lost),
        ];
        var axis = new Axis("share of its customers", 0, 1) { Step = 0.5, Naming = Words.Percent };
        var chart = new Chart("Where each product's customers go", RowPixels * products.Length).WithAxes(axis, null);
        foreach (var (row, product) in products.Index())
        {
            double from = 0;
            foreach (var (legend, fractionOf) in parts)
            {
                double fraction = fractionOf(product.Switching!);
                string tip = $"{product.Id}: {Words.Percent(fraction)} {legend.Label}";
                chart.Bar(row, products.Length, axis.At(from), axis.At(from + fraction), legend.Colour, tip);
                from += fraction;
            }

            chart.RowLabel(row, products.Length, product.Id);
            chart.RowFigure(row, products.Length, Words.Percent(product.Switching!.Lost));
        }

        chart.Legend.AddRange(parts.Where(part => products.Any(own => part.Fraction(own.Switching!) > 0)).Select(part => part.Legend));
        return chart;
    }
}

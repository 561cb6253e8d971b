using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>The report's charts of customers, prices and profit. Heights are in pixels.</summary>
internal sealed class PlanCharts(SeasonView season)
{
    /// <summary>Up to this many products, each has its own entry in a legend.</summary>
    private const int FewProducts = 12;

    /// <summary>More labels than this would cover the dots.</summary>
    private const int MostNamedDots = 10;

    // The room that text takes on a phone, as fractions of a chart.
    private const double LetterWidth = 0.025;
    private const double LabelWidth = 0.4;
    private const double LabelHeight = 0.045;

    private readonly Plan plan = season.Plan;
    private readonly Family family = season.Family;
    private readonly PlannedProduct[] offered = season.Offered;
    private readonly Axis time = season.Time;

    public Chart WhoBuysWhat()
    {
        var bands = CustomerBand.Of(plan, family);
        var type = TypeAxis(bands);
        var chart = new Chart("Who buys what over the season", height: 300);
        chart.Box(0, 0, 1, 1, Colours.Background, "Buys nothing", "ground");
        chart.WithAxes(time, type);
        foreach (var band in bands)
        {
            string tip = $"{band.Id}: {Words.Percent(band.Share)} of potential customers";
            string colour = season.ColourOf(band.Id);
            chart.Box(time.At(band.Start), type.At(band.Lower), time.At(band.End), type.At(band.Upper), colour, tip);
        }

        // Each product is named in its largest band, if the name fits there.
        foreach (var own in bands.GroupBy(band => band.Id))
        {
            var largest = own.MaxBy(band => Width(band) * Height(band))!;
            string label = Chart.Shorten(largest.Id);
            if (Width(largest) > LetterWidth * label.Length && Height(largest) > LabelHeight)
            {
                double x = time.At((largest.Start + largest.End) / 2);
                double y = type.At(largest.Lower) + (Height(largest) / 2);
                chart.Text(x, y, label, "middle", kind: "inside");
            }
        }

        chart.Legend.AddRange(ProductLegend());
        chart.Legend.Add(new LegendEntry(Colours.Background, "buys nothing"));
        return chart;

        double Width(CustomerBand band) => time.At(band.End) - time.At(band.Start);
        double Height(CustomerBand band) => type.At(band.Upper) - type.At(band.Lower);
    }

    public Chart PriceAgainstQuality()
    {
        var all = plan.Products;
        var quality = PaddedAxis("quality", all.Select(p => p.Quality));
        var price = PaddedAxis($"price {plan.Currency}".TrimEnd(), all.Select(p => p.Price));
        var chart = new Chart("Price against quality", height: 270).WithAxes(quality, price);

        // The offered products are drawn last, so that they lie on top.
        foreach (var product in all.OrderBy(p => p.SellUntil > 0))
        {
            string tip = $"{product.Id}: quality {Words.Number(product.Quality)}, price {Words.Number(product.Price)}";
            double x = quality.At(product.Quality);
            double y = price.At(product.Price);
            if (product.SellUntil > 0)
            {
                chart.Dot(x, y, DotRadius(offered.Length), season.ColourOf(product.Id), tip);
            }
            else
            {
                chart.Dot(x, y, DotRadius(all.Count), Colours.Muted, tip, "left-out");
            }
        }

        NameDots(chart, quality, price);
        return chart;
    }

    public Chart RevenueToProfit()
    {
        List<(string Name, double From, double To, string Colour)> bars = [("Revenue", 0, plan.Totals.Revenue, Colours.Amount)];
        foreach (var (name, amount) in PlanWords.Deductions(plan))
        {
            bars.Add((name, bars[^1].To, bars[^1].To + amount, amount > 0 ? Colours.Gain : Colours.Loss));
        }

        bars.Add(("Profit", 0, plan.Profit, plan.Profit < 0 ? Colours.Loss : Colours.Gain));
        if (plan.DistinctSeasonProfit() is { } seasonProfit)
        {
            bars[^1] = bars[^1] with { Name = "From here on" };
            bars.Add(("Already paid", plan.Profit, seasonProfit, Colours.Loss));
            bars.Add(("Season profit", 0, seasonProfit, seasonProfit < 0 ? Colours.Loss : Colours.Gain));
        }

        var money = new Axis(plan.Currency ?? "amount", Math.Min(0, bars.Min(bar => bar.To)), bars.Max(bar => bar.To));
        var chart = new Chart("From revenue down to profit", height: 34 * bars.Count).WithAxes(money, null);
        foreach (var (row, (name, from, to, colour)) in bars.Index())
        {
            chart.Bar(row, bars.Count, money.At(from), money.At(to), colour, $"{name}: {PlanWords.Money(plan, to - from)}");
            chart.RowLabel(row, bars.Count, name);
            chart.RowFigure(row, bars.Count, Words.Whole(to - from));
        }

        return chart;
    }

    /// <summary>Leaves a little room at each end, so that no dot lies on the chart's edge.</summary>
    private static Axis PaddedAxis(string title, IEnumerable<double> values) => new(title, 0.95 * values.Min(), 1.03 * values.Max());

    private static double DotRadius(int dots) => dots switch
    {
        > 100 => 2.5,
        > 20 => 4,
        _ => 6,
    };

    private Axis TypeAxis(List<CustomerBand> bands)
    {
        // A long tail of keen customers would squash the bands, so the axis stops short of it, but above the start of every band.
        const double ShownCustomers = 0.995;
        const double Headroom = 1.02;

        // A cut that saves less than a twentieth of the axis is not made.
        const double WorthCutting = 0.95;

        // The room under the lowest band shows those who buy nothing.
        const double RoomBelow = 0.2;

        var customers = family.Customers;
        double top = Math.Max(customers.Quantile(ShownCustomers), bands.Select(band => band.Lower * Headroom).DefaultIfEmpty().Max());
        if (top > WorthCutting * customers.Top)
        {
            top = customers.Top;
        }

        double lowest = bands.Select(band => band.Lower).DefaultIfEmpty().Min();
        double bottom = Math.Max(0, lowest - (RoomBelow * (top - lowest)));
        return new Axis("what a customer will pay per unit of quality", bottom, top, rounded: false);
    }

    private IEnumerable<LegendEntry> ProductLegend()
    {
        if (offered.Length <= FewProducts)
        {
            return offered.Select(product => new LegendEntry(season.ColourOf(product.Id), product.Id));
        }

        string lowest = offered[0].Id;
        string highest = offered[^1].Id;
        return
        [
            new(season.ColourOf(lowest), $"lowest quality ({lowest})"),
            new(season.ColourOf(highest), $"highest quality ({highest})"),
        ];
    }

    /// <summary>Names the offered products first, and skips a name that would run into an earlier one.</summary>
    private void NameDots(Chart chart, Axis quality, Axis price)
    {
        if (offered.Length > MostNamedDots)
        {
            return;
        }

        PlannedProduct[] products = plan.Products.Count <= MostNamedDots ? [.. plan.Products.OrderBy(p => p.SellUntil == 0)] : offered;
        List<(double X, double Y)> named = [];
        foreach (var product in products)
        {
            double x = quality.At(product.Quality);
            double y = price.At(product.Price);
            if (!named.Exists(other => Math.Abs(other.Y - y) < LabelHeight && Math.Abs(other.X - x) < LabelWidth))
            {
                bool toTheLeft = x > 0.5;
                chart.Text(x, y, Chart.Shorten(product.Id), toTheLeft ? "end" : "start", dx: toTheLeft ? -10 : 10);
                named.Add((x, y));
            }
        }
    }
}

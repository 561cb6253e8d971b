namespace Ato.Files;

/// <summary>The report's charts. A product has the same colour in each.</summary>
internal sealed class PlanCharts
{
    private const int MostNamedRows = 60;

    private readonly Plan plan;
    private readonly Family family;
    private readonly PlannedProduct[] offered;
    private readonly Dictionary<string, (PlannedProduct Product, string Colour)> byId;
    private readonly Axis time;

    public PlanCharts(Plan plan, Family family)
    {
        (this.plan, this.family) = (plan, family);
        offered = [.. plan.Products.Where(p => p.SellUntil > 0).OrderBy(p => p.Quality)];
        byId = offered.Index().ToDictionary(p => p.Item.Id, p => (p.Item, Colours.Of(p.Index, offered.Length)));
        time = new Axis(plan.TimeUnit is { } unit ? $"{unit}s from the start" : "time", 0, offered.Select(p => p.SellUntil).DefaultIfEmpty().Max(), rounded: false);
    }

    public Chart Timeline()
    {
        int rows = offered.Length, every = (rows + MostNamedRows - 1) / MostNamedRows;
        var chart = new Chart("When each product sells", rows <= 12 ? 30 * rows : 16 * Math.Min(rows, MostNamedRows)).WithAxes(time, null);
        foreach (var (row, product) in offered.Reverse().Index())
        {
            double from = time.At(product.SellFrom ?? product.SellUntil), until = time.At(product.SellUntil);
            if (from > 0)
            {
                chart.Bar(row, rows, 0, from, byId[product.Id].Colour, $"{product.Id}: in stock, but not chosen", "waiting");
            }

            chart.Bar(row, rows, from, until, byId[product.Id].Colour, $"{product.Id}: sells until {family.TimeInWords(product.SellUntil)}");
            if (row % every == 0)
            {
                chart.RowLabel(row, rows, product.Id);
            }

            if (every == 1)
            {
                chart.RowFigure(row, rows, Words.Number(product.SellUntil));
            }
        }

        return chart;
    }

    public Chart WhoBuysWhat()
    {
        var bands = Bands();
        double top = Math.Max(family.Customers.Quantile(0.995), bands.Select(band => band.Lower * 1.02).DefaultIfEmpty().Max());
        top = top > 0.95 * family.Customers.Top ? family.Customers.Top : top;
        double bottom = bands.Select(band => band.Lower).DefaultIfEmpty().Min();
        var type = new Axis("what a customer will pay per unit of quality", Math.Max(0, bottom - (0.2 * (top - bottom))), top, rounded: false);
        var chart = new Chart("Who buys what as products sell out", 300);
        chart.Box(0, 0, 1, 1, Colours.Background, "Buys nothing", "ground");
        chart.WithAxes(time, type);
        foreach (var band in bands)
        {
            chart.Box(time.At(band.Start), type.At(band.Lower), time.At(band.End), type.At(band.Upper), byId[band.Id].Colour, $"{band.Id}: {Words.Percent(band.Share)} of potential customers");
        }

        foreach (var band in bands.GroupBy(b => b.Id).Select(own => own.MaxBy(b => Width(b) * Height(b))!).Where(b => Width(b) > 0.025 * Chart.Shorten(b.Id).Length && Height(b) > 0.045))
        {
            chart.Text(time.At((band.Start + band.End) / 2), type.At(band.Lower) + (Height(band) / 2), Chart.Shorten(band.Id), "middle", kind: "inside");
        }

        chart.Legend.AddRange(offered.Length <= 12
            ? offered.Select(p => new LegendEntry(byId[p.Id].Colour, p.Id))
            : [new(byId[offered[0].Id].Colour, $"lowest quality ({offered[0].Id})"), new(byId[offered[^1].Id].Colour, $"highest quality ({offered[^1].Id})")]);
        chart.Legend.Add(new LegendEntry(Colours.Background, "buys nothing"));
        return chart;

        double Width(Band band) => time.At(band.End) - time.At(band.Start);
        double Height(Band band) => type.At(band.Upper) - type.At(band.Lower);
    }

    /// <summary>The stock of the components that are worth most.</summary>
    public Chart Stock()
    {
        var shown = plan.Components.Zip(family.Components).Where(c => c.First.Use > 0).OrderByDescending(c => c.First.Use * c.Second.Cost).Take(Colours.Distinct.Count).ToList();
        var units = new Axis("units in stock", 0, shown.Select(c => c.First.Use).DefaultIfEmpty().Max());
        var chart = new Chart("Component stock over time", 220).WithAxes(time, units);
        List<(PlannedComponent Line, List<(double X, double Y)> Points)> curves = [];
        foreach (var (line, component) in shown)
        {
            var counts = family.Products.Where(p => byId.ContainsKey(p.Id)).ToDictionary(p => p.Id, p => p.Parts.Where(part => part.Component == component).Sum(part => part.Count));
            List<(double, double)> points = [(0, units.At(line.Use))];
            double left = line.Use;
            foreach (var phase in plan.Phases.TakeWhile(_ => left > 1e-9 * line.Use))
            {
                left -= family.Demand * (phase.End - phase.Start) * phase.Shares.Sum(share => share.Value * counts[share.Key]);
                points.Add((time.At(phase.End), units.At(left)));
            }

            curves.Add((line, points));
        }

        // Components that are always used together would hide each other, so they share a line.
        foreach (var (index, same) in curves.GroupBy(curve => string.Join(' ', curve.Points.Select(point => Math.Round(point.Y, 6) + 0.0))).Index())
        {
            string label = $"{Words.List(same.Select(curve => curve.Line.Id))} ({Words.Whole(same.First().Line.Use)})";
            chart.Curve(same.First().Points, Colours.Distinct[index], label);
            chart.Legend.Add(new LegendEntry(Colours.Distinct[index], label));
        }

        return chart;
    }

    public Chart PriceAgainstQuality()
    {
        var all = plan.Products;
        Axis quality = new("quality", 0.95 * all.Min(p => p.Quality), 1.03 * all.Max(p => p.Quality)), price = new($"price {plan.Currency}".TrimEnd(), 0.95 * all.Min(p => p.Price), 1.03 * all.Max(p => p.Price));
        var chart = new Chart("Price against quality", 270).WithAxes(quality, price);
        foreach (var product in all.OrderBy(p => p.SellUntil > 0))
        {
            string tip = $"{product.Id}: quality {Words.Number(product.Quality)}, price {Words.Number(product.Price)}";
            bool isOffered = product.SellUntil > 0;
            double radius = (isOffered ? offered.Length : all.Count) switch { > 100 => 2.5, > 20 => 4, _ => 6 };
            chart.Dot(quality.At(product.Quality), price.At(product.Price), radius, isOffered ? byId[product.Id].Colour : Colours.Muted, tip, isOffered ? "mark" : "left-out");
        }

        List<(double X, double Y)> named = [];
        foreach (var product in all.Count <= 10 ? all.OrderBy(p => p.SellUntil == 0) : offered.Where(_ => offered.Length <= 10))
        {
            var (x, y) = (quality.At(product.Quality), price.At(product.Price));
            if (!named.Exists(other => Math.Abs(other.Y - y) < 0.045 && Math.Abs(other.X - x) < 0.4))
            {
                chart.Text(x, y, Chart.Shorten(product.Id), x > 0.5 ? "end" : "start", dx: x > 0.5 ? -10 : 10);
                named.Add((x, y));
            }
        }

        return chart;
    }

    public Chart RevenueToProfit()
    {
        List<(string Name, double From, double To, string Colour)> bars = [("Revenue", 0, plan.Totals.Revenue, Colours.Main)];
        foreach (var (name, amount) in PlanWords.Deductions(plan))
        {
            bars.Add((name, bars[^1].To, bars[^1].To + amount, amount > 0 ? Colours.Main : Colours.Loss));
        }

        bars.Add(("Profit", 0, plan.Profit, plan.Profit < 0 ? Colours.Loss : Colours.Gain));
        var money = new Axis(plan.Currency ?? "amount", Math.Min(0, bars.Min(bar => bar.To)), bars.Max(bar => bar.To));
        var chart = new Chart("From revenue down to profit", 34 * bars.Count).WithAxes(money, null);
        foreach (var (row, (name, from, to, colour)) in bars.Index())
        {
            chart.Bar(row, bars.Count, money.At(from), money.At(to), colour, $"{name}: {PlanWords.Money(plan, to - from)}");
            chart.RowLabel(row, bars.Count, name);
            chart.RowFigure(row, bars.Count, Words.Whole(to - from));
        }

        return chart;
    }

    /// <summary>Each product's customers over time. A band lasts until a neighbour sells out, so there are few even for many phases.</summary>
    private List<Band> Bands()
    {
        List<Band> bands = [];
        Dictionary<string, int> newest = [];
        foreach (var phase in plan.Phases)
        {
            PlannedProduct[] selling = [.. phase.Shares.Keys.Select(id => byId[id].Product).OrderBy(p => p.Quality)];
            double[] edges = [.. selling.Select((p, k) => (p.Price - (k > 0 ? selling[k - 1].Price : 0)) / (p.Quality - (k > 0 ? selling[k - 1].Quality : 0))), family.Customers.Top];
            foreach (var (k, product) in selling.Index())
            {
                if (newest.TryGetValue(product.Id, out int at) && (bands[at].Lower, bands[at].Upper) == (edges[k], edges[k + 1]))
                {
                    bands[at] = bands[at] with { End = phase.End };
                }
                else
                {
                    newest[product.Id] = bands.Count;
                    bands.Add(new Band(product.Id, phase.Start, phase.End, edges[k], edges[k + 1], phase.Shares[product.Id]));
                }
            }
        }

        return bands;
    }

    private sealed record Band(string Id, double Start, double End, double Lower, double Upper, double Share);
}

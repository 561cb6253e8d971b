using Ato.Files.Pages;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>report.html: the decision first, then the charts and the reasons that defend it.</summary>
internal static class PlanReport
{
    /// <summary>A longer list of reasons would bury the rest of a printout, so it starts folded.</summary>
    private const int MostUnfolded = 25;

    /// <summary>A large family has tens of thousands of deliveries, which belong in a spreadsheet.</summary>
    private const int MostOrders = 500;

    /// <summary>More sentences than this would not be read.</summary>
    private const int MostAbsences = 15;

    /// <summary>These stand above the offer, which more would push out of sight.</summary>
    private const int MostHoldBacks = 8;

    private const string AsForecast = ", if demand is just as forecast";

    public static Page Of(Plan plan, Family family)
    {
        var season = new SeasonView(plan, family);
        var orders = OrderLine.Of(plan);
        return new Page(
            Title: $"Season plan: {plan.Family}",
            Lead: PlanWords.Decision(plan),
            Tiles: [.. Tiles(season, orders)],
            Warnings: plan.Warnings,
            Sections: [.. Sections(season, orders).Where(section => !section.IsEmpty)],
            Footer: season.Times.Assumptions())
        {
            Outlook = [.. SeasonProfit(plan), .. RiskWords.Outlook(plan, family)],
        };
    }

    private static string[] SeasonProfit(Plan plan) =>
        PlanWords.FromHereOn(plan) is { } onward ? [$"This plan makes {PlanWords.Earnings(plan)}. {onward}"] : [];

    private static IEnumerable<Tile> Tiles(SeasonView season, OrderLine[] orders)
    {
        var plan = season.Plan;
        int offered = season.Offered.Length;
        string components = Words.Count(plan.Components.Count(c => c.Order > 0), "component");
        string proof = PlanWords.Proof(plan);
        if (plan.DistinctSeasonProfit() is { } seasonProfit)
        {
            yield return new("season", Profits.SeasonName(plan.HasMeans()), PlanWords.Money(plan, seasonProfit), Profits.SeasonNote);
            proof = $"{Profits.OnwardNote} {proof}";
        }

        yield return new("profit", plan.ProfitName(), PlanWords.Money(plan, plan.Profit), proof);
        yield return new("offered", "Offer", $"{Words.Number(offered)} of {Words.Count(plan.Products.Count, "product")}", Sales(season));
        string packs = PlanWords.InWholePacks(plan) is { } earnings ? $"{components}. {earnings}" : $"{components}, in whole packs.";
        yield return new("spend", "Buy", PlanWords.Money(plan, plan.Components.Sum(c => c.OrderSpend)), packs);
        if (season.Family.HasCalendar && orders.Length > 0)
        {
            yield return NextOrders(season, orders);
        }
    }

    private static string Sales(SeasonView season)
    {
        var plan = season.Plan;
        if (plan.Phases.Count == 0 || season.Offered.Length == 0)
        {
            return "";
        }

        string units = $"{Words.Whole(plan.Products.Sum(p => p.Units))} units";
        return plan.HasMeans()
            ? $"{units} on average. The last product is withdrawn at {season.Times.At(season.Offered.Max(p => p.SellUntil))}."
            : $"{units}, sold by {season.Times.At(plan.Phases[^1].End)}.";
    }

    private static Tile NextOrders(SeasonView season, OrderLine[] orders)
    {
        var due = orders.Where(line => line.Delivery.IsDueToday).ToList();
        string ofAll = $"of {Words.Count(orders.Length, "order")}";
        if (due.Count > 0)
        {
            string cost = PlanWords.Money(season.Plan, due.Sum(line => line.Delivery.OrderSpend));
            return new("next", "Order today", cost, $"{Words.Number(due.Count)} {ofAll}.");
        }

        double first = orders.Min(line => line.Delivery.OrderBy);
        string before = first < 0 && !season.Times.HasDates ? ", before the start" : "";
        return new("next", "Order by", season.Times.At(first), $"The first {ofAll}{before}.");
    }

    private static Section[] Sections(SeasonView season, OrderLine[] orders)
    {
        var plan = season.Plan;
        Section[] insights = [.. InsightSections.Of(plan, season.Family)];
        string? offerNote = plan.HasMeans() ? "Each sells while its parts last, until it is withdrawn." : null;
        string? buyNote = plan.HasMeans() ? "The order is fixed. The use depends on the season." : null;
        return
        [
            AlertViews.Leading(plan),
            HoldBacks(season),
            new("offer", "What to offer", offerNote, Table: Offer(season)) { IsHalf = true },
            new("buy", "What to buy", buyNote, Table: Purchases(plan)) { IsHalf = true },
            Orders(season, orders),
            new("suppliers", "Totals by supplier", Table: OrderTables.Suppliers(plan)),
            .. ScheduleGrids.Of(season, plan.HasMeans() ? AsForecast : ""),
            .. insights.Where(section => InsightSections.Leading.Contains(section.Id)),
            .. PastRangeViews.Sections(plan, season.Family),
            .. Charts(season),
            .. insights.Where(section => !InsightSections.Leading.Contains(section.Id)),
            AlertViews.Rest(plan),
            Reasons("why", "Why these products", [.. plan.Products.Where(p => p.IsBuilt())]),
            Reasons("left-out", "Why not the others", [.. plan.Products.Where(p => !p.IsBuilt())]),
        ];
    }

    private static Section HoldBacks(SeasonView season)
    {
        string[] lines = HoldBackWords.Of(season.Plan, season.Family);
        string cut = lines.Length > MostHoldBacks
            ? $" These are the {MostHoldBacks} of {Words.Number(lines.Length)} with the most revenue; the workbook has them all."
            : "";
        string quotas = season.Quotas.Count > 0 ? " The schedule has each quota." : "";
        return new Section("hold-backs", "What to hold back", $"The plan earns more by not selling all that it could.{quotas}{cut}")
        {
            Lines = [.. lines.Take(MostHoldBacks)],
        };
    }

    private static Table Offer(SeasonView season)
    {
        var times = season.Times;
        string unit = times.HasDates ? "" : $" {season.Plan.TimeUnit ?? "time"}";
        var table = TableBuilder.For("Offer", season.Plan.Products.Where(product => product.IsBuilt()))
            .Text("Product", product => product.Id);
        if (season.Plan.HasSegments())
        {
            table.Text("Segment", product => product.Segment);
        }

        table.Number("Price", product => product.Price);
        bool hasMeans = season.Plan.HasMeans();
        if (season.Family.HasCalendar)
        {
            // A product that sells nothing if demand is just as forecast may still sell in other seasons.
            string never = hasMeans ? "varies" : "no sales";
            table.Add($"From{unit}", ColumnKind.Number, product => product switch
            {
                _ when product.IsOnlyForOrders() => null,
                { SellFrom: { } first } => times.Bare(first),
                _ => never,
            });
        }

        return table
            .Add(hasMeans ? $"Withdraw at{unit}" : $"Until{unit}", ColumnKind.Number, Until)
            .Whole(hasMeans ? "Mean units" : "Units", product => product.Units)
            .Build();

        string Until(PlannedProduct product) => product.IsOnlyForOrders() ? "orders only" : times.Bare(product.SellUntil);
    }

    private static Section Orders(SeasonView season, OrderLine[] orders)
    {
        var table = OrderTables.Orders(season.Plan, season.Family);
        int due = orders.Count(line => line.Delivery.IsDueToday);
        string note = due > 0 ? "One row for each delivery. Those to order today come first." : "One row for each delivery.";
        if (orders.Any(line => line.Delivery is { OrderBy: < 0, OrderByDate: null, IsDueToday: false }))
        {
            note += " A negative time is before the start.";
        }

        if (orders.Length > MostOrders)
        {
            note += $" These are the first {MostOrders} of {Words.Number(orders.Length)}; the workbook has them all.";
        }

        return new Section("orders", "What to order, and when", note, Table: table with { Rows = table.Rows.Take(MostOrders) })
        {
            MarkedRows = due,
        };
    }

    private static Table Purchases(Plan plan) =>
        TableBuilder.For("Buy", plan.Components.Where(line => line.Use > 0 || line.Order > 0).OrderBy(line => line.Order == 0))
            .Text("Component", component => component.Id)
            .Whole(plan.HasMeans() ? "Mean use" : "Use", component => component.Use)
            .Number("Order", component => component.Order)
            .Whole("Cost", component => component.OrderSpend)
            .Build();

    private static IEnumerable<Section> Charts(SeasonView season)
    {
        var charts = new PlanCharts(season);
        bool offersAny = season.Offered.Length > 0;
        bool isLogit = season.Plan.IsLogit();
        bool hasMeans = season.Plan.HasMeans();
        string proviso = hasMeans ? AsForecast : "";
        if (season.Family.HasCalendar && season.End > 0)
        {
            string heading = hasMeans ? $"Demand and sales{AsForecast}" : "Demand over the season";
            string? note = season.Family.Draft.CustomerOrders is { Count: > 0 } ? "Customer orders come on top of these sales." : null;
            yield return new("demand", heading, note, Chart: DemandChart.Of(season));
        }

        if (LoadChart.Of(season, proviso) is { } load)
        {
            yield return load;
        }

        if (offersAny)
        {
            yield return new("timeline", $"Selling timeline{proviso}", Chart: TimelineChart.Of(season))
            {
                Note = TimelineNote(season) + (hasMeans ? " The figure on the right is when it is withdrawn." : ""),
            };
            yield return Absences(season, proviso);
            bool hasBands = CustomerBand.CanShow(season.Plan, season.Family);
            yield return hasBands ? WhoBuysWhat(charts, proviso) : SharesChart.Of(season, proviso);
            yield return SwitchingViews.Section(season, proviso);
        }

        if (StockChart.Of(season) is { } stock)
        {
            yield return stock with { Heading = stock.Heading + proviso };
        }

        if (!isLogit)
        {
            yield return PriceAgainstQuality(charts);
        }

        if (season.Plan.Products.Any(product => product.IsBuilt()))
        {
            string paid = season.Plan.DistinctSeasonProfit() is null ? "" : " “Already paid” is the stock and open orders, at cost.";
            yield return new("waterfall", "From revenue to profit", Chart: charts.RevenueToProfit())
            {
                Note = (hasMeans ? "Means over the seasons." : "Purchases here are before rounding to whole packs.") + paid,
            };
        }
    }

    private static string TimelineNote(SeasonView season)
    {
        if (!season.Plan.IsLogit())
        {
            return "Highest quality on top. A pale bar is in stock, but customers prefer another product, or none come.";
        }

        string order = season.Plan.HasSegments() ? "By segment, with the dearest of each on top." : "The dearest is on top.";
        return season.Family.DemandProfile.Any(step => step.Factor == 0) ? $"{order} A pale bar is in stock, but none come." : order;
    }

    private static Section WhoBuysWhat(PlanCharts charts, string proviso) => new("customers", $"Who buys what{proviso}")
    {
        Chart = charts.WhoBuysWhat(),
        Note = "Keener customers are higher up. While a product is not on sale, its customers move to a neighbour or buy nothing.",
    };

    private static Section PriceAgainstQuality(PlanCharts charts) => new("prices", "Price against quality")
    {
        Chart = charts.PriceAgainstQuality(),
        Note = "Offered products are in colour, and those left out are grey. Customers prefer products lower down and further right.",
    };

    /// <summary>Tells the absences in order of time. Of many, it tells pauses before late starts, and the longest of each.</summary>
    private static Section Absences(SeasonView season, string proviso)
    {
        var told = season.Absences
            .OrderByDescending(absence => absence.IsPause)
            .ThenByDescending(absence => absence.When.End - absence.When.Start)
            .Take(MostAbsences)
            .OrderBy(absence => absence.When.Start);
        string? note = season.Absences.Count > MostAbsences
            ? $"These are {MostAbsences} of {Words.Number(season.Absences.Count)}, picked by length, with pauses before late starts."
            : null;
        string heading = season.Absences.Any(absence => absence.IsSoldOut) ? "When products are not on sale" : "Late starts and pauses";
        return new Section("pauses", heading + proviso, note)
        {
            Lines = [.. told.Select(absence => absence.InWords(season.Times))],
        };
    }

    private static Section Reasons(string id, string heading, PlannedProduct[] products)
    {
        var table = TableBuilder.For(heading, products)
            .Text("Product", product => product.Id)
            .Prose("Reason", product => product.Reason)
            .Build();
        bool isFolded = products.Length > MostUnfolded;
        return new Section(id, isFolded ? $"{heading} ({Words.Number(products.Length)})" : heading, Table: table) { IsFolded = isFolded };
    }
}

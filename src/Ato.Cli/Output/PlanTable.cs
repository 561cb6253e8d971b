namespace Ato.Cli.Output;

/// <summary>A plan for reading in a terminal.</summary>
internal static class PlanTable
{
    /// <summary>A large family leaves out hundreds of products, which would push the offer off the screen.</summary>
    private const int MostLeftOut = 12;

    /// <summary>A longer list of orders is better read in a spreadsheet.</summary>
    private const int MostOrders = 60;

    /// <summary>These stand above the offer, which more would push off the screen.</summary>
    private const int MostUrgent = 8;

    public static void Write(Screen screen, Plan plan, Family family)
    {
        var offered = plan.Products.Where(product => product.SellUntil > 0).ToList();
        var forOrders = plan.Products.Where(product => product is { SellUntil: 0, Units: > 0 }).ToList();
        var leftOut = plan.Products.Where(product => product is { SellUntil: 0, Units: <= 0 }).ToList();
        string offer = $"{Words.Number(offered.Count)} of {Words.Count(plan.Products.Count, "product")}";
        bool hasMeans = plan.Risk is not null;
        screen.Line($"{plan.Family}: offer {offer} for {PlanWords.Earnings(plan)}");
        if (PlanWords.FromHereOn(plan) is { } onward)
        {
            screen.Line(onward);
        }

        screen.Line($"{PlanWords.Proof(plan)} {PlanWords.Effort(plan)}");
        screen.AnnounceWarnings(plan.Warnings);
        foreach (string paragraph in PlanWords.Outlook(plan, family).Concat(PlanWords.AgainstPastRange(plan, family)))
        {
            screen.Line(paragraph);
        }

        WriteAlerts(screen, plan.Alerts ?? []);
        WriteHoldBacks(screen, PlanWords.HoldBacks(plan, family));
        bool hasSegments = family.Logit is not null && plan.Products.Any(product => product.Segment is not null);
        Column[] names = hasSegments ? [new("Product"), new("Segment")] : [new("Product")];
        var offeredRows = offered.Select(product => Row(product, product.SellUntil, product.Units));
        var leftOutRows = leftOut.Take(MostLeftOut).Select(product => Row(product, "-", "-"));
        screen.Table(new Table(
            "Offer",
            [
                .. names,
                new($"{(hasMeans ? "Withdraw at" : "Until")} {plan.TimeUnit}".TrimEnd(), ColumnKind.Number),
                new(hasMeans ? "Mean units" : "Units", ColumnKind.Whole),
                new("Why"),
            ],
            offeredRows.Concat(forOrders.Select(product => Row(product, "orders only", product.Units))).Concat(leftOutRows)));
        if (leftOut.Count > MostLeftOut)
        {
            screen.Line($"{Words.Number(leftOut.Count - MostLeftOut)} more left out; --format json gives every reason.");
        }

        screen.Table(Purchases(plan));
        if (PlanWords.InWholePacks(plan) is { } earnings)
        {
            screen.Line(earnings);
        }

        WriteOrders(screen, plan, family);
        screen.Table(Shortlist(plan));
        WriteInsights(screen, plan, family);
        screen.Warnings(plan.Warnings);

        object?[] Row(PlannedProduct product, object until, object units) =>
            hasSegments ? [product.Id, product.Segment, until, units, product.Reason] : [product.Id, until, units, product.Reason];
    }

    private static void WriteAlerts(Screen screen, IReadOnlyList<Alert> alerts)
    {
        var rows = alerts.Take(MostUrgent).Select(alert => new object?[] { alert.Amount, alert.Message });
        screen.Table(new Table("Alerts", [new("At stake", ColumnKind.Whole), new("What needs you")], rows));
        if (alerts.Count > MostUrgent)
        {
            screen.Line($"{Words.Count(alerts.Count - MostUrgent, "more alert")}; --out plan.xlsx gives them all.");
        }
    }

    private static void WriteHoldBacks(Screen screen, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            screen.Line();
        }

        foreach (string line in lines.Take(MostUrgent))
        {
            screen.Line(line);
        }

        if (lines.Count > MostUrgent)
        {
            screen.Line($"{Words.Count(lines.Count - MostUrgent, "more product")} to hold back or limit; --out plan.xlsx gives them all.");
        }
    }

    private static void WriteInsights(Screen screen, Plan plan, Family family)
    {
        foreach (var table in InsightTables.Of(plan, family))
        {
            screen.Table(table);
            foreach (string comment in table.Comments)
            {
                screen.Line(comment);
            }
        }
    }

    private static void WriteOrders(Screen screen, Plan plan, Family family)
    {
        var orders = OrderTables.Orders(plan, family);
        screen.Table(orders with { Rows = orders.Rows.Take(MostOrders) });
        if (orders.Rows.Count() - MostOrders is > 0 and int more)
        {
            screen.Line($"{Words.Count(more, "more order")}; --format orders gives them all.");
        }

        screen.Table(OrderTables.Suppliers(plan));
    }

    /// <summary>Lists the components that the plan uses, with those that must be ordered first.</summary>
    private static Table Purchases(Plan plan)
    {
        var rows = plan.Components
            .Where(component => component.Use > 0 || component.Order > 0)
            .OrderBy(component => component.Order == 0)
            .Select(component => new object?[] { component.Id, component.Use, component.Order, component.OrderSpend });
        Column use = plan.Risk is null ? new("Use", ColumnKind.Number) : new("Mean use", ColumnKind.Whole);
        return new Table("Purchases", [new("Component"), use, new("Order", ColumnKind.Number), new("Order cost", ColumnKind.Whole)], rows);
    }

    /// <summary>Only the paper's method has a shortlist. For the others this table has no rows, and is not shown.</summary>
    private static Table Shortlist(Plan plan)
    {
        var rows = (plan.Paper?.Shortlist ?? []).Select(entry =>
        {
            var moves = entry.Substitution.Select(to => $"{Words.Percent(to.Value)} to {to.Key}");
            return new object?[] { entry.Id, entry.Share, entry.Substitution.Count == 0 ? "nowhere" : Words.List(moves) };
        });
        return new Table(
            "Shortlist",
            [new("Shortlist"), new("Share m", ColumnKind.Percent), new("Where its customers go if it sells out first (ρ)")],
            rows);
    }
}

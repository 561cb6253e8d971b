using Ato.Files.Tables;

namespace Ato.Files.Nightly;

/// <summary>A digest as CSV and as sheets.</summary>
internal static class DigestTables
{
    /// <summary>A CSV file holds one table, so the orders are its first rows. Their outcome tells them from the families' rows.</summary>
    public static Table Whole(Digest digest)
    {
        Line[] lines =
        [
            .. digest.OrderToday?.Select(order => new Line(order.Name, "orderToday") { Due = order }) ?? [],
            .. digest.Late?.Select(order => new Line(order.Name, OutcomeOf(order.Kind)) { Late = order }) ?? [],
            .. digest.NotListed?.Select(family => new Line(family.Name, "notListed") { Reason = family.Reason }) ?? [],
            .. digest.Alerts?.Select(alert => new Line(alert.Name, "alert") { Alert = alert, Reason = alert.Message }) ?? [],
            .. Outcomes(digest),
        ];
        var table = FamilyColumns(Names(lines))
            .Text("supplier", line => line.Due?.Supplier ?? line.Late?.Supplier)
            .Text("component", line => line.Due?.Component ?? line.Late?.Component)
            .Number("quantity", line => line.Due?.Quantity ?? line.Late?.Quantity)
            .Number("cost", line => line.Due?.Cost)
            .Text("currency", line => line.Due?.Currency ?? line.Alert?.Currency)
            .Add("arrival", ColumnKind.Text, line => line.Due?.Arrival)
            .Add("due", ColumnKind.Text, line => line.Late?.Due)
            .Prose("reason", line => line.Reason);
        SeasonColumns(WithDemandCv(table, digest), digest);
        return (digest.Alerts is { Count: > 0 } ? table.Whole("amount", line => line.Alert?.Amount) : table).Build();

        static string OutcomeOf(Lateness kind) => kind == Lateness.Overdue ? "overdue" : "notRecorded";
    }

    public static IEnumerable<Table> Sheets(Digest digest)
    {
        if (digest.OrderToday is { } due)
        {
            yield return TableBuilder.For("Order today", due)
                .Text("File", order => order.Name)
                .Text("Supplier", order => order.Supplier)
                .Text("Component", order => order.Component)
                .Number("Quantity", order => order.Quantity)
                .Number("Cost", order => order.Cost)
                .Text("Currency", order => order.Currency)
                .Add("Arrives", ColumnKind.Text, order => order.Arrival)
                .Build();
        }

        if (digest.Late is { } late)
        {
            yield return TableBuilder.For("Late", late)
                .Text("File", order => order.Name)
                .Text("Supplier", order => order.Supplier)
                .Text("Component", order => order.Component)
                .Number("Quantity", order => order.Quantity)
                .Text("What is late", order => order.Kind == Lateness.Overdue ? "Not arrived" : "Not recorded as ordered")
                .Add("Was due", ColumnKind.Text, order => order.Due)
                .Build();
        }

        if (digest.Alerts is { Count: > 0 })
        {
            yield return Alerts(digest);
        }

        if (digest.NotListed is { Count: > 0 })
        {
            yield return NotListed(digest);
        }

        yield return WithDemandCv(FamilyColumns(SeasonColumns(Names(Outcomes(digest)), digest)), digest).Build();
        yield return ChangedOrders(digest);
    }

    public static Table Alerts(Digest digest) => TableBuilder.For("Alerts", digest.Alerts ?? [])
        .Text("File", alert => alert.Name)
        .Whole("At stake", alert => alert.Amount)
        .Prose("What to do", alert => alert.Message)
        .Build();

    public static Table NotListed(Digest digest) => TableBuilder.For("Not listed", digest.NotListed ?? [])
        .Text("File", family => family.Name)
        .Prose("Why", family => family.Reason)
        .Build();

    public static Table ChangedOrders(Digest digest) =>
        TableBuilder.For("Orders", digest.Changed.SelectMany(change => change.Orders.Select(order => (File: change.Name, Order: order))))
            .Text("File", line => line.File)
            .Text("Component", line => line.Order.Id)
            .Number("Before", line => line.Order.Before)
            .Number("Now", line => line.Order.After)
            .Build();

    private static Line[] Outcomes(Digest digest) =>
    [
        .. digest.Changed.Select(change => new Line(change.Name, "changed") { Change = change }),
        .. digest.Failed.Select(failure => new Line(failure.Name, "failed") { Error = failure.Error }),
        .. digest.Unchanged.Select(name => new Line(name, "unchanged")),
    ];

    private static TableBuilder<Line> Names(Line[] lines) => TableBuilder.For("Families", lines)
        .Text("name", line => line.Name)
        .Text("outcome", line => line.Outcome);

    /// <summary>Adds the season profits if any differs from its profit.</summary>
    private static TableBuilder<Line> SeasonColumns(TableBuilder<Line> table, Digest digest) =>
        digest.Changed.Any(change => change.HasSeasonProfit)
            ? table.Whole("seasonProfit", line => line.Change?.SeasonProfit)
                .Whole("previousSeasonProfit", line => line.Change?.PreviousSeasonProfit)
            : table;

    private static TableBuilder<Line> FamilyColumns(TableBuilder<Line> table) => table
        .Whole("profit", line => line.Change?.Profit)
        .Whole("previousProfit", line => line.Change?.PreviousProfit)
        .Text("added", line => line.Change is { } change ? string.Join("; ", change.Added) : null)
        .Text("dropped", line => line.Change is { } change ? string.Join("; ", change.Dropped) : null)
        .Prose("error", line => line.Error);

    /// <summary>Where some profits are means, a column tells which.</summary>
    private static TableBuilder<Line> WithDemandCv(TableBuilder<Line> table, Digest digest)
    {
        if (digest.Changed.Any(change => change.DemandCv is not null))
        {
            table.Input("demandCv", line => line.Change?.DemandCv);
        }

        return table;
    }

    private sealed record Line(string Name, string Outcome)
    {
        public PlanChange? Change { get; init; }
        public string? Error { get; init; }
        public DueOrder? Due { get; init; }
        public LateOrder? Late { get; init; }
        public FamilyAlert? Alert { get; init; }
        public string? Reason { get; init; }
    }
}

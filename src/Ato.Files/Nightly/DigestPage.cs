using Ato.Files.Pages;
using Ato.Files.Plans;
using Ato.Files.Tables;

namespace Ato.Files.Nightly;

/// <summary>A digest as a page. What a buyer must do today comes first.</summary>
internal static class DigestPage
{
    // The page is a summary, and the JSON has these lists in full.
    private const int MostListedProducts = 5;
    private const int MostFeedErrors = 20;

    private const string SeasonNote =
        "The season profit charges stock and open orders at their cost, so placing an order does not move it. "
        + "From here on, they count as already paid for.";

    public static Page Of(Digest digest) => new(
        Title: FormattableString.Invariant($"Nightly digest: {digest.Date:O}"),
        Lead: string.Join(' ', Lead(digest)),
        Tiles: Tiles(digest),
        Warnings: Warnings(digest),
        Sections: [.. OrderSections(digest).Concat(PlanSections(digest)).Where(section => section.Rows.Count > 0)],
        Footer: $"Run {digest.RunId}. Each file's plan is under plans/, in a folder with the file's name.");

    private static IEnumerable<string> Lead(Digest digest)
    {
        if (digest.OrderToday is { Count: var due })
        {
            yield return due == 0 ? "No order falls due today." : $"{Words.Count(due, "order")} to place today.";
        }

        if (digest.Late is { Count: > 0 and var late })
        {
            yield return $"{Words.Count(late, "order")} late.";
        }

        yield return digest.Changed.Count == 0 ? "No plan changed." : $"{Words.Count(digest.Changed.Count, "file")} planned again.";
        if (digest.Failed.Count > 0)
        {
            yield return $"{Words.Count(digest.Failed.Count, "file")} could not be planned.";
        }
    }

    /// <summary>With orders to show, the counts of files give way, so that the list begins on a phone's first screen.</summary>
    private static Tile[] Tiles(Digest digest)
    {
        var feed = new Tile("feed", "Feed", digest.Feed.Status, "feeds/components.csv");
        if (digest.OrderToday is { Count: > 0 } due)
        {
            var totals = due.GroupBy(order => order.Currency).Select(own => Money(own.Sum(order => order.Cost), own.Key));
            string files = Words.Count(due.DistinctBy(order => order.Name).Count(), "file");
            return [new("spend", "Today's orders cost", string.Join(" + ", totals), $"For {files}."), feed];
        }

        return
        [
            new("planned", "Planned again", Words.Number(digest.Changed.Count), "The file, the feed or the date changed."),
            new("alone", "Left alone", Words.Number(digest.Unchanged.Count), "The input is as it was."),
            feed,
        ];
    }

    public static List<string> Warnings(Digest digest)
    {
        List<string> warnings = [.. digest.Feed.Errors.Take(MostFeedErrors).Concat(digest.Feed.Warnings).Select(line => $"Feed: {line}")];
        var listed = (digest.OrderToday ?? []).Select(order => order.Name).Concat((digest.Late ?? []).Select(order => order.Name));
        string[] outdated = [.. digest.Failed.Select(failure => failure.Name).Intersect(listed)];
        if (outdated.Length > 0)
        {
            warnings.Add($"{Words.List(outdated)} could not be planned. The orders shown come from the last good plan: check them first.");
        }

        // A plan for uncertain demand has this status however long its search runs, and a small gap is no cause for alarm.
        var stopped = digest.Changed.Where(own => own is { Status: PlanStatus.Feasible, DemandCv: null, Gap: not <= Profits.SmallGap });
        string[] unproven = [.. stopped.Select(change => change.Name)];
        if (unproven.Length > 0)
        {
            warnings.Add($"The plans of {Words.List(unproven)} are not proven to be the best. Each one's report says why.");
        }

        string[] warned = [.. digest.Changed.Where(change => change.Warnings is not null).Select(change => change.Name)];
        if (warned.Length > 0)
        {
            warnings.Add($"The new plans of {Words.List(warned)} have warnings. Read them in each one's report before you order.");
        }

        return warnings;
    }

    private static Section[] OrderSections(Digest digest)
    {
        const string Overdue = "The plans take these to be here. Move what has arrived to onHand, and give the rest new dates.";
        const string NotRecorded = "The previous plan wanted these placed, but no open order or stock shows them, so today's plan "
            + "does without them. If one was placed, add it to the open orders before you order that component again.";

        // Dates stand in columns of figures, which keep each on one line.
        var due = Columns(digest.OrderToday ?? [], order => (order.Supplier, order.Component, order.Quantity))
            .Add("Cost", ColumnKind.Whole, order => Money(order.Cost, order.Currency))
            .Add("Arrives", ColumnKind.Whole, order => order.Arrival)
            .Text("File", order => order.Name)
            .Build();
        return
        [
            new("today", "Order today", "Once an order is placed, add it to the open orders, or it will be asked for again.", Table: due),
            new("overdue", "Late: not arrived", Overdue, Table: Late(Lateness.Overdue, "Was due")),
            new("not-recorded", "Late: not recorded as ordered", NotRecorded, Table: Late(Lateness.NotRecorded, "Order by")),
            new("alerts", "What needs you", "Each file's first three. Its report has the rest.", Table: DigestTables.Alerts(digest)),
            new("not-listed", "Purchases that are not listed", Table: DigestTables.NotListed(digest)),
        ];

        Table Late(Lateness kind, string missedDay) =>
            Columns(digest.Late?.Where(order => order.Kind == kind) ?? [], order => (order.Supplier, order.Component, order.Quantity))
                .Add(missedDay, ColumnKind.Whole, order => order.Due)
                .Text("File", order => order.Name)
                .Build();
    }

    /// <summary>Starts a table of orders with what a phone must show without scrolling.</summary>
    private static TableBuilder<T> Columns<T>(IEnumerable<T> orders, Func<T, (string? Supplier, string Component, double Quantity)> read) =>
        TableBuilder.For("Orders", orders)
            .Text("Supplier", order => read(order).Supplier)
            .Text("Component", order => read(order).Component)
            .Number("Quantity", order => read(order).Quantity);

    private static Section[] PlanSections(Digest digest)
    {
        var failed = TableBuilder.For("Failed", digest.Failed)
            .Text("File", failure => failure.Name)
            .Prose("Why", failure => failure.Error)
            .Build();
        var unchanged = TableBuilder.For("Unchanged", digest.Unchanged).Text("File", name => name).Build();
        string[] uncertain = [.. digest.Changed.Where(change => change.DemandCv is not null).Select(change => change.Name)];
        string? means = uncertain.Length > 0
            ? $"For {Words.List(uncertain)}, demand is uncertain: the profit is the mean of the best purchase found."
            : null;
        string? note = digest.Changed.Any(change => change.HasSeasonProfit) ? $"{SeasonNote} {means}".TrimEnd() : means;
        return
        [
            new("failed", "Could not be planned", "Each keeps its last good plan.", Table: failed),
            new("changed", "Planned again", note, Table: Changed(digest)),
            new("totals", "Changed orders", "Each is the total for the rest of the season.", Table: DigestTables.ChangedOrders(digest)),
            new("unchanged", $"Left alone ({Words.Number(digest.Unchanged.Count)})", Table: unchanged) { IsFolded = true },
        ];
    }

    private static Table Changed(Digest digest)
    {
        bool bySeason = digest.Changed.Any(change => change.HasSeasonProfit);
        var table = TableBuilder.For("Changed", digest.Changed)
            .Text("File", change => change.Name)
            .Whole(bySeason ? "Season profit" : "Profit", change => change.SeasonProfit ?? change.Profit)
            .Add("Change", ColumnKind.Whole, change => change.PreviousProfit is null ? "first plan" : Change(change));
        if (bySeason)
        {
            table.Whole("From here on", change => change.Profit);
        }

        return table
            .Text("Now offered", change => Words.List(change.Added, MostListedProducts))
            .Text("No longer offered", change => Words.List(change.Dropped, MostListedProducts))
            .Build();

        static object Change(PlanChange change) => change.LeadingChange ?? (object)"not known";
    }

    private static string Money(double amount, string? currency) => $"{Words.Whole(amount)} {currency}".TrimEnd();
}

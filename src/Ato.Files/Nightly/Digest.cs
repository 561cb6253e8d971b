namespace Ato.Files;

/// <summary>What the nightly job changed, left alone and could not plan. Its shape is <c>digests/DATE.json</c>.</summary>
/// <param name="Unchanged">The files whose effective input was as before, so that nothing was solved.</param>
public sealed record Digest(DateOnly Date, string RunId, FeedReport Feed, IReadOnlyList<PlanChange> Changed, IReadOnlyList<string> Unchanged, IReadOnlyList<FailedFamily> Failed)
{
    public int FormatVersion { get; init; } = 1;

    public byte[] Write(Format format) => format switch
    {
        Format.Json => Json.Write(this),
        Format.Csv => CsvFile.Write(DigestPage.Families(this)),
        Format.Xlsx => XlsxFile.Write([DigestPage.Families(this), DigestPage.Orders(this)]),
        _ => DigestPage.Of(this).Render(),
    };
}

/// <param name="Status"><c>applied</c>, <c>absent</c> or <c>rejected</c>.</param>
public sealed record FeedReport(string Status, IReadOnlyList<string> Errors, IReadOnlyList<string> Warnings);

public sealed record FailedFamily(string Name, string Error);

/// <summary>How a family's new plan differs from the one that it replaces.</summary>
/// <param name="PreviousProfit">Null for a first plan.</param>
/// <param name="Added">Products that are newly offered.</param>
/// <param name="Orders">The components whose order has changed.</param>
public sealed record PlanChange(
    string Name, string RunId, PlanStatus Status, double Profit, double? PreviousProfit, IReadOnlyList<string> Added, IReadOnlyList<string> Dropped, IReadOnlyList<OrderChange> Orders)
{
    public static PlanChange Between(string name, string runId, Plan? before, Plan after)
    {
        Dictionary<string, double> was = Ordered(before), now = Ordered(after);
        return new PlanChange(
            name,
            runId,
            after.Status,
            after.Profit,
            before?.Profit,
            [.. Offered(after).Except(Offered(before))],
            [.. Offered(before).Except(Offered(after))],
            [.. now.Keys.Union(was.Keys).Select(id => new OrderChange(id, was.GetValueOrDefault(id), now.GetValueOrDefault(id))).Where(order => order.Before != order.After)]);

        static IEnumerable<string> Offered(Plan? plan) => (plan?.Products ?? []).Where(p => p.SellUntil > 0).Select(p => p.Id);
        static Dictionary<string, double> Ordered(Plan? plan) => (plan?.Components ?? []).ToDictionary(c => c.Id, c => c.Order);
    }
}

public sealed record OrderChange(string Id, double Before, double After);

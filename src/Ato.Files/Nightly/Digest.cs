using System.ComponentModel;
using Ato.Files.Basics;
using Ato.Files.Nightly;
using Ato.Files.Plans;
using Ato.Files.Tables;

namespace Ato.Files;

/// <summary>
/// What must be ordered today and what is late, then what the nightly job changed, left alone and could not plan. Its shape is
/// <c>digests/DATE.json</c>.
/// </summary>
/// <param name="Unchanged">The files whose effective input was as before, so that nothing was solved.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Digest(
    DateOnly Date,
    string RunId,
    FeedReport Feed,
    IReadOnlyList<PlanChange> Changed,
    IReadOnlyList<string> Unchanged,
    IReadOnlyList<FailedFamily> Failed)
{
    // In each record of this file, the order of the properties is the order of the JSON keys.
    public DateOnly Date { get; init; } = Date;
    public string RunId { get; init; } = Guard.NotNull(RunId);

    /// <summary>This and the next two lists are null in a stored digest that does not have them.</summary>
    public IReadOnlyList<DueOrder>? OrderToday { get; init => field = value is null ? null : Guard.NoNulls(value); }

    public IReadOnlyList<LateOrder>? Late { get; init => field = value is null ? null : Guard.NoNulls(value); }
    public IReadOnlyList<UnlistedOrders>? NotListed { get; init => field = value is null ? null : Guard.NoNulls(value); }

    /// <summary>The first alerts of each family's current plan, or null if there are none.</summary>
    public IReadOnlyList<FamilyAlert>? Alerts { get; init => field = value is null ? null : Guard.NoNulls(value); }

    public FeedReport Feed { get; init; } = Guard.NotNull(Feed);
    public IReadOnlyList<PlanChange> Changed { get; init; } = Guard.NoNulls(Changed);
    public IReadOnlyList<string> Unchanged { get; init; } = Guard.NoNulls(Unchanged);
    public IReadOnlyList<FailedFamily> Failed { get; init; } = Guard.NoNulls(Failed);
    public int FormatVersion { get; init; } = 1;

    public byte[] Write(Format format) => format switch
    {
        Format.Json => Json.Write(this),
        Format.Csv => CsvFile.Write(DigestTables.Whole(this)),
        Format.Xlsx => XlsxFile.Write(WarningSheet.Among([.. DigestTables.Sheets(this)], DigestPage.Warnings(this))),
        Format.Html => DigestPage.Of(this).Render(),
        Format.Orders => throw new ArgumentOutOfRangeException(nameof(format), format, "A digest has no format orders. Only a plan has."),
        _ => throw Guard.Undefined(format),
    };
}

/// <summary>What became of the night's component feed.</summary>
/// <param name="Status"><c>applied</c>, <c>absent</c> or <c>rejected</c>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FeedReport(string Status, IReadOnlyList<string> Errors, IReadOnlyList<string> Warnings)
{
    public string Status { get; init; } = Guard.NotNull(Status);
    public IReadOnlyList<string> Errors { get; init; } = Guard.NoNulls(Errors);
    public IReadOnlyList<string> Warnings { get; init; } = Guard.NoNulls(Warnings);
}

/// <summary>A family file that could not be planned, and why.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FailedFamily(string Name, string Error)
{
    public string Name { get; init; } = Guard.NotNull(Name);
    public string Error { get; init; } = Guard.NotNull(Error);
}

/// <summary>How a family's new plan differs from the one that it replaces.</summary>
/// <param name="PreviousProfit">Null for a first plan.</param>
/// <param name="Added">Products that are newly offered.</param>
/// <param name="Orders">The components whose order has changed.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record PlanChange(
    string Name,
    string RunId,
    PlanStatus Status,
    double Profit,
    double? PreviousProfit,
    IReadOnlyList<string> Added,
    IReadOnlyList<string> Dropped,
    IReadOnlyList<OrderChange> Orders)
{
    public string Name { get; init; } = Guard.NotNull(Name);
    public string RunId { get; init; } = Guard.NotNull(RunId);
    public PlanStatus Status { get; init; } = Guard.Defined(Status);
    public double Profit { get; init; } = Guard.Finite(Profit);
    public double? PreviousProfit { get; init; } = PreviousProfit is { } given ? Guard.Finite(given, nameof(PreviousProfit)) : null;
    public IReadOnlyList<string> Added { get; init; } = Guard.NoNulls(Added);
    public IReadOnlyList<string> Dropped { get; init; } = Guard.NoNulls(Dropped);
    public IReadOnlyList<OrderChange> Orders { get; init; } = Guard.NoNulls(Orders);

    /// <summary>Null for known demand. With it, the profit is a mean.</summary>
    public double? DemandCv { get; init => field = value is { } given ? Guard.Finite(given, nameof(DemandCv)) : null; }

    /// <summary>The profit with stock and open orders charged at cost. A stored digest may have none.</summary>
    public double? SeasonProfit { get; init => field = value is { } given ? Guard.Finite(given, nameof(SeasonProfit)) : null; }

    /// <summary>Null for a first plan, and after a plan that an earlier release stored.</summary>
    public double? PreviousSeasonProfit
    {
        get;
        init => field = value is { } given ? Guard.Finite(given, nameof(PreviousSeasonProfit)) : null;
    }

    /// <summary>For known demand and a plan that is not proven, how far its bound is above its profit, as a fraction of that.</summary>
    public double? Gap { get; init => field = value is { } given ? Guard.Finite(given, nameof(Gap)) : null; }

    /// <summary>The new plan's warnings, or null if it has none.</summary>
    public IReadOnlyList<string>? Warnings { get; init => field = value is null ? null : Guard.NoNulls(value); }

    /// <summary>Whether either plan's season profit differs from its profit.</summary>
    internal bool HasSeasonProfit =>
        (Profits.Distinct(SeasonProfit, Profit) ?? Profits.Distinct(PreviousSeasonProfit, PreviousProfit)) is not null;

    /// <summary>The change that placing an order does not move. It is null if the previous plan has no figure to compare.</summary>
    internal double? LeadingChange => HasSeasonProfit ? SeasonProfit - PreviousSeasonProfit : Profit - PreviousProfit;

    public static PlanChange Between(string name, string runId, Plan? before, Plan after)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(runId);
        ArgumentNullException.ThrowIfNull(after);
        var oldOrders = Ordered(before);
        var newOrders = Ordered(after);
        var changedOrders = newOrders.Keys.Union(oldOrders.Keys)
            .Select(id => new OrderChange(id, oldOrders.GetValueOrDefault(id), newOrders.GetValueOrDefault(id)))
            .Where(order => order.Before != order.After);
        return new PlanChange(
            name,
            runId,
            after.Status,
            after.Profit,
            before?.Profit,
            Added: [.. Offered(after).Except(Offered(before))],
            Dropped: [.. Offered(before).Except(Offered(after))],
            Orders: [.. changedOrders])
        {
            DemandCv = after.Risk?.DemandCv,
            SeasonProfit = after.SeasonProfit,
            PreviousSeasonProfit = before?.SeasonProfit,
            Gap = after.Gap(),
            Warnings = after.Warnings.Count > 0 ? after.Warnings : null,
        };

        static IEnumerable<string> Offered(Plan? plan) => (plan?.Products ?? []).Where(p => p.SellUntil > 0).Select(p => p.Id);
        static Dictionary<string, double> Ordered(Plan? plan) => (plan?.Components ?? []).ToDictionary(c => c.Id, c => c.Order);
    }
}

/// <summary>A component's order in the old plan and in the new one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record OrderChange(string Id, double Before, double After)
{
    public string Id { get; init; } = Guard.NotNull(Id);
    public double Before { get; init; } = Guard.Finite(Before);
    public double After { get; init; } = Guard.Finite(After);
}

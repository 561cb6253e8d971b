using System.Text.Json;
using Ato.Workflows.Drops;
using Ato.Workflows.Nightly;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;

namespace Ato.Workflows.Families;

/// <summary>Tells how the plan of a dropped file stands, from the file's ledger.</summary>
internal sealed partial class FamilyStates(BlobStore store, BuyerLists buyerLists, FeedSource feeds, ILogger<FamilyStates> log)
    : IDisposable
{
    /// <summary>The cache's size, counted in lines of orders.</summary>
    private const int MostLinesKept = 200_000;

    /// <summary>A page asks every few seconds, and a plan can be megabytes. A new feed shows in the orders after this long.</summary>
    private static readonly TimeSpan KeptFor = TimeSpan.FromMinutes(1);

    private readonly MemoryCache briefs = new(new MemoryCacheOptions { SizeLimit = MostLinesKept });

    public async Task<FamilyState> OfAsync(StoredFamily file, RunService runs, DateOnly today)
    {
        var ledger = await Ledger.FindAsync(store, file.Name);
        var run = ledger?.Newest.RunId is { } id && id != ledger.Published?.RunId ? await runs.FindAsync(id) : null;
        var state = StateOf(ledger, run);
        string? error = state == PlanState.Rejected ? run?.Error?.Message ?? ledger?.Rejected?.Reason : null;
        var plan = ledger?.Published is { } published ? await BriefAsync(ledger, published.RunId, today) : null;
        return new FamilyState(file.Name, file.Tag, file.ModifiedAt, file.Original is not null, state, run, error, plan);
    }

    public void Dispose() => briefs.Dispose();

    private static PlanState StateOf(Ledger? ledger, RunView? run)
    {
        if (ledger is null)
        {
            return PlanState.Waiting;
        }

        if (ledger.Standing()?.Sequence == ledger.Newest.Sequence || run?.Status == RunStatus.Failed)
        {
            return PlanState.Rejected;
        }

        if (ledger.Published?.Sequence == ledger.Newest.Sequence)
        {
            return PlanState.Planned;
        }

        return run?.Status == RunStatus.Canceled ? PlanState.Canceled : PlanState.Planning;
    }

    private async Task<PlanBrief?> BriefAsync(Ledger ledger, string runId, DateOnly today)
    {
        var key = (runId, ledger.Newest.Earlier, today);
        if (briefs.Get<PlanBrief>(key) is { } known)
        {
            return known;
        }

        try
        {
            var request = await store.RequireJsonAsync<RunRequest>(BlobPath.Run(runId, RunRequest.FileName));
            var plan = await store.RequireJsonAsync<Plan>(BlobPath.RunPlan(runId));
            var orders = await buyerLists.ReviewAsync(ledger, plan, today, family => CountedAsync(family, ledger.Name));
            var brief = new PlanBrief(
                runId,
                request.CreatedAt,
                plan.Status,
                PlanWords.Decision(plan),
                plan.Profit,
                IsMean: plan.Risk is not null,
                plan.Currency,
                plan.Warnings.Count,
                orders.Today,
                orders.Late,
                orders.NotListed,
                plan.SeasonProfit);
            var options = new MemoryCacheEntryOptions
            {
                Size = 1 + orders.Today.Count + orders.Late.Count,
                AbsoluteExpirationRelativeToNow = KeptFor,
            };
            return briefs.Set(key, brief, options);
        }
        catch (Exception error) when (error is FileNotFoundException or JsonException or InvalidInputException)
        {
            // One plan that somebody has removed or damaged must not hide the other families.
            Unreadable(error, runId, Words.Printable(ledger.Name));
            return null;
        }
    }

    /// <summary>Lists the components whose stock the feed gives.</summary>
    private async Task<IEnumerable<string>> CountedAsync(Family family, string name) =>
        (await feeds.CurrentAsync()).Values.RowsFor(family, name).Where(row => row.Values.OnHand is not null).Select(row => row.Values.Id!);

    [LoggerMessage(LogLevel.Error, "Run {RunId}: the plan of families/{Name} could not be read")]
    private partial void Unreadable(Exception error, string runId, string name);
}

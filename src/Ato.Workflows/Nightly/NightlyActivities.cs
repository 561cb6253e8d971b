using Ato.Workflows.Drops;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Ato.Workflows.Triggers;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace Ato.Workflows.Nightly;

/// <summary>The steps of the nightly job. Each family is planned by an ordinary run, as if its file had just been dropped.</summary>
internal sealed partial class NightlyActivities(
    BlobStore store,
    Handlers handlers,
    FeedSource feeds,
    BuyerLists buyerLists,
    WorkflowSettings settings,
    TimeProvider clock,
    ILogger<NightlyActivities> log)
{
    public const string StartPage = "StartNightlyPage";
    public const string CollectPage = "CollectNightlyPage";
    public const string WriteDigest = "WriteDigest";

    /// <summary>Each file is held whole while it is read, so only a few are read at once.</summary>
    private const int ParallelLooks = 4;

    /// <summary>The digest quotes this many lines of a refusal. The family's <c>rejected.txt</c> has them all.</summary>
    private const int RefusalLinesShown = 5;

    /// <summary>The digest names this many of the feed's unused rows, so that its warning stays readable.</summary>
    private const int UnusedRowsShown = 10;

    public static BlobPath LastSuccess { get; } = new(BlobPath.State, "nightly.json");

    public static string ResultFile(Format format) => $"digest.{format.Name()}";

    public async Task<NightlyJob> StartPageAsync(NightlyJob job, DurableTaskClient client)
    {
        var (blobs, next) = await store.ListPageAsync(BlobPath.Family(""), job.Token, settings.PageSize);
        var feed = await feeds.CurrentAsync();
        var looks = new Look?[blobs.Count];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = ParallelLooks };
        await Parallel.ForAsync(0, blobs.Count, parallel, async (index, _) =>
        {
            looks[index] = await LookAsync(blobs[index].Name, job.RunId, feed, client);
        });
        var page = await store.WriteOnceAsync(PagePath(job, job.Page, "started"), new Started([.. looks.OfType<Look>()], next));
        return job with { Token = page.Next, Families = job.Families + page.Looks.Count, IsStarted = true };
    }

    /// <returns>False while some of the page's runs are still going.</returns>
    public async Task<bool> CollectPageAsync(NightlyJob job, DurableTaskClient client)
    {
        var looks = (await store.RequireJsonAsync<Started>(PagePath(job, job.Page, "started"))).Looks;
        var runs = handlers.Runs(client);
        List<(Look Look, RunView? Run)> ended = [];

        // The run that was started last is likely to end last, so asking about it first saves asking about the others.
        foreach (var look in looks.Where(look => look.RunId is not null).Reverse())
        {
            var run = await runs.FindAsync(look.RunId!);
            if (run is { HasEnded: false } && await client.GetInstanceAsync(run.Id) is not null)
            {
                return false;
            }

            ended.Insert(0, (look, run));
        }

        List<PlanChange> changed = [];
        var failed = looks.Where(look => look.Error is not null).Select(look => new FailedFamily(look.Name, look.Error!)).ToList();
        foreach (var (look, run) in ended)
        {
            if (run?.Status == RunStatus.Succeeded && await PlanAsync(look.RunId) is { } plan)
            {
                changed.Add(PlanChange.Between(look.Name, look.RunId!, await PlanAsync(look.Previous), plan));
            }
            else
            {
                failed.Add(new FailedFamily(look.Name, run?.Error?.Message ?? $"Run {look.RunId} was canceled, or did not start."));
            }
        }

        string[] unchanged = [.. looks.Where(look => look is { RunId: null, Error: null }).Select(look => look.Name)];
        int[] feedRows = [.. looks.SelectMany(look => look.FeedRows).Distinct()];
        var collected = new Collected(changed, unchanged, failed, feedRows, await OrdersAsync(job, looks));
        await store.WriteOnceAsync(PagePath(job, job.Page, "collected"), collected);
        return true;
    }

    public async Task<bool> WriteDigestAsync(NightlyJob job)
    {
        var path = BlobPath.Run(job.RunId, ResultFile(Format.Json));
        var digest = (await store.ReadJsonAsync<Digest>(path))?.Value ?? await ComposeAsync(job);
        await store.TryWriteAsync(path, digest.Write(Format.Json));
        foreach (var format in new[] { Format.Json, Format.Html })
        {
            await store.WriteAsync(BlobPath.Digest(digest.Date, format), digest.Write(format));
        }

        await store.WriteAsync(LastSuccess, Json.Write(new NightlySuccess(job.RunId, clock.GetUtcNow())));
        await store.DeleteAllAsync(BlobPath.Work(job.RunId, ""));
        return true;
    }

    private static BlobPath PagePath(NightlyJob job, int page, string stage) => BlobPath.Work(job.RunId, $"page-{page}-{stage}.json");

    private async Task<Plan?> PlanAsync(string? runId) =>
        runId is null ? null : (await store.ReadJsonAsync<Plan>(BlobPath.RunPlan(runId)))?.Value;

    private Task<RunRequest> RequestAsync(NightlyJob job) =>
        store.RequireJsonAsync<RunRequest>(BlobPath.Run(job.RunId, RunRequest.FileName));

    /// <summary>Reviews the orders of every file on a page, whether it was planned again, left alone or refused.</summary>
    private async Task<BuyerList> OrdersAsync(NightlyJob job, IReadOnlyList<Look> looks)
    {
        var night = await RequestAsync(job);
        var lists = new BuyerList[looks.Count];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = ParallelLooks };
        await Parallel.ForAsync(0, looks.Count, parallel, async (index, _) =>
        {
            lists[index] = await buyerLists.OfAsync(looks[index].Name, night, looks[index].Counted ?? []);
        });
        return BuyerList.Join(lists);
    }

    private async Task<Look?> LookAsync(string name, string night, Feed feed, DurableTaskClient client)
    {
        try
        {
            if (await handlers.Drops(client).AcceptAsync(name, night: night) is not var (ledger, family))
            {
                return null;
            }

            // The ledger remembers who started a run, so this step gives the same answer if it runs twice.
            var newest = ledger.Newest;
            bool planning = newest.RunId is not null && (newest.Night == night || ledger.Published?.RunId != newest.RunId);
            FeedRow[] rows = family is null ? [] : [.. feed.Values.RowsFor(family, name)];
            string[] counted = [.. rows.Where(row => row.Values.OnHand is not null).Select(row => row.Values.Id!)];
            string? refusal = newest.RunId is null ? FirstLines(ledger.Rejected!.Reason) : null;
            return new Look(name, planning ? newest.RunId : null, newest.Previous, refusal, [.. rows.Select(row => row.Number)], counted);
        }
        catch (Exception error) when (!BlobStore.IsOutage(error))
        {
            // Storage that is down is retried. Anything else is this one file's trouble, and must not hold up the rest.
            Unreadable(error, night, Words.Printable(name));
            return new Look(name, null, null, $"The file could not be read. The service's logs for run {night} say why.", []);
        }

        static string FirstLines(string reason) => string.Join('\n', reason.Split('\n').Take(RefusalLinesShown));
    }

    private async Task<Digest> ComposeAsync(NightlyJob job)
    {
        var request = await RequestAsync(job);
        List<Collected> pages = [];
        for (int page = 0; page <= job.Page; page++)
        {
            pages.Add(await store.RequireJsonAsync<Collected>(PagePath(job, page, "collected")));
        }

        var (values, report) = await feeds.CurrentAsync();
        HashSet<int> used = [.. pages.SelectMany(page => page.FeedRows)];
        var unused = values.Rows
            .Where(row => !used.Contains(row.Number))
            .Select(row => $"{Words.Quote(row.Values.Id!)} (row {row.Number})")
            .ToList();
        if (unused.Count > 0 && report.Errors.Count == 0)
        {
            report = report with { Warnings = [.. report.Warnings, $"No family takes {Words.List(unused, most: UnusedRowsShown)}."] };
        }

        var orders = BuyerList.Join([.. pages.Select(page => page.Orders ?? BuyerList.Empty)]);
        return new Digest(
            request.Today,
            job.RunId,
            report,
            [.. pages.SelectMany(page => page.Changed)],
            [.. pages.SelectMany(page => page.Unchanged)],
            [.. pages.SelectMany(page => page.Failed)])
        {
            OrderToday = orders.Today,
            Late = orders.Late,
            NotListed = orders.NotListed,
            Alerts = orders.Alerts.Count > 0 ? orders.Alerts : null,
        };
    }

    [LoggerMessage(LogLevel.Error, "Run {RunId}: families/{Name} could not be read")]
    private partial void Unreadable(Exception error, string runId, string name);

    /// <summary>What came of looking at one family's file.</summary>
    /// <param name="RunId">The run to wait for; null when the file is bad or unchanged.</param>
    /// <param name="Previous">The run of the plan that it replaces.</param>
    /// <param name="Counted">The components whose stock the feed gives. A stored page may have none.</param>
    private sealed record Look(string Name, string? RunId, string? Previous, string? Error, int[] FeedRows, string[]? Counted = null);

    private sealed record Started(IReadOnlyList<Look> Looks, string? Next);

    /// <param name="Orders">A stored page may have none.</param>
    private sealed record Collected(
        IReadOnlyList<PlanChange> Changed,
        IReadOnlyList<string> Unchanged,
        IReadOnlyList<FailedFamily> Failed,
        int[] FeedRows,
        BuyerList? Orders);
}

/// <summary>The last nightly run that wrote its digest, which the health route reports.</summary>
internal sealed record NightlySuccess(string RunId, DateTimeOffset At);

using Ato.Workflows.Drops;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.Extensions.Logging;

namespace Ato.Workflows.Nightly;

/// <summary>Loads a dropped file's current plan and the one before it, and has their orders reviewed.</summary>
internal sealed partial class BuyerLists(BlobStore store, RunInputs inputs, ILogger<BuyerLists> log)
{
    /// <param name="counted">The components whose stock the feed gives.</param>
    public async Task<BuyerList> OfAsync(string name, RunRequest night, IEnumerable<string> counted)
    {
        try
        {
            var ledger = await Ledger.FindAsync(store, name);
            return await PlanAsync(ledger?.Published?.RunId) is { } plan
                ? await ReviewAsync(ledger!, plan, night.Today, _ => Task.FromResult(counted)) with { Alerts = FamilyAlert.Of(name, plan) }
                : BuyerList.Empty;
        }
        catch (Exception error) when (!BlobStore.IsOutage(error))
        {
            // Storage that is down is retried. Anything else must not cost the other families their orders.
            Unreadable(error, night.Id, Words.Printable(name));
            string reason = $"Its plan could not be read. The service's logs for run {night.Id} say why.";
            return BuyerList.Empty with { NotListed = [new UnlistedOrders { Name = name, Reason = reason }] };
        }
    }

    /// <param name="plan">The plan that the ledger names as published.</param>
    /// <param name="counted">Finds the components of a family whose stock the feed gives.</param>
    public async Task<BuyerList> ReviewAsync(Ledger ledger, Plan plan, DateOnly today, Func<Family, Task<IEnumerable<string>>> counted)
    {
        if (ledger.Published is not { } published || !OrderReview.HasTimetable(plan))
        {
            return BuyerList.Empty;
        }

        var current = await WithFamilyAsync(published.RunId, plan);
        string? earlierRun = current.Family.Today >= today ? ledger.Newest.Earlier : null;
        var earlier = await PlanAsync(earlierRun) is { } earlierPlan ? await WithFamilyAsync(earlierRun!, earlierPlan) : null;
        return new OrderReview(ledger.Name, today, current, earlier, await counted(current.Family)).List();
    }

    /// <summary>Returns null if there is no such run, or if it has been removed.</summary>
    private async Task<Plan?> PlanAsync(string? runId) =>
        runId is null ? null : (await store.ReadJsonAsync<Plan>(BlobPath.RunPlan(runId)))?.Value;

    private async Task<PlannedFamily> WithFamilyAsync(string runId, Plan plan)
    {
        var request = await store.RequireJsonAsync<RunRequest>(BlobPath.Run(runId, RunRequest.FileName));
        return new PlannedFamily(plan, await inputs.FamilyAsync(request));
    }

    [LoggerMessage(LogLevel.Error, "Run {RunId}: the plan of families/{Name} could not be read")]
    private partial void Unreadable(Exception error, string runId, string name);
}

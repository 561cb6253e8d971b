using Microsoft.DurableTask;

namespace Ato.Workflows;

/// <summary>Where the nightly job stands.</summary>
/// <param name="Token">The listing's place: of families while planning, and of old runs while purging.</param>
/// <param name="IsStarted">Whether this page's runs have been started, and only need collecting.</param>
internal sealed record NightlyJob(string RunId, int Page = 0, string? Token = null, int Families = 0, bool IsStarted = false, bool IsPurging = false) : IRunMessage;

/// <summary>
/// Plans every family again, a page at a time, then writes the digest and removes old runs. Each pass ends by starting
/// over with an empty history, so the history stays small whatever the number of families.
/// </summary>
internal sealed class NightlyOrchestrator : TaskOrchestrator<NightlyJob, RunOutcome?>
{
    public const string Name = "Nightly";

    internal const int LooksPerHistory = 20;

    public override async Task<RunOutcome?> RunAsync(TaskOrchestrationContext context, NightlyJob input)
    {
        context.SetCustomStatus(new RunProgress(input.IsPurging ? "removing old runs" : "planning", input.Families, input.Families));
        var next = input.IsPurging ? await PurgeAsync(context, input) : await PlanPageAsync(context, input);
        if (next is null)
        {
            return new RunOutcome();
        }

        context.ContinueAsNew(next);
        return null;
    }

    private static async Task<NightlyJob> PlanPageAsync(TaskOrchestrationContext context, NightlyJob job)
    {
        job = job.IsStarted ? job : await context.CallActivityAsync<NightlyJob>(NightlyActivities.StartPage, job, Retries.Policy);
        for (int looks = 1; !await context.CallActivityAsync<bool>(NightlyActivities.CollectPage, job, Retries.Policy); looks++)
        {
            await context.CreateTimer(TimeSpan.FromSeconds(looks), CancellationToken.None);
            if (looks == LooksPerHistory)
            {
                return job;
            }
        }

        if (job.Token is not null)
        {
            return job with { Page = job.Page + 1, IsStarted = false };
        }

        await context.CallActivityAsync<bool>(NightlyActivities.WriteDigest, job, Retries.Policy);
        return job with { IsPurging = true };
    }

    private static async Task<NightlyJob?> PurgeAsync(TaskOrchestrationContext context, NightlyJob job) =>
        (await context.CallActivityAsync<NextPage>(Retention.PurgePage, job, Retries.Policy)).Token is { } token ? job with { Token = token } : null;
}

using Microsoft.DurableTask;

namespace Ato.Workflows;

/// <param name="Queue">Where to carry on, after the history has been emptied.</param>
internal sealed record BatchJob(string RunId, BatchQueue? Queue = null);

/// <summary>The items from <paramref name="First"/> up to, but without, <paramref name="End"/>.</summary>
internal sealed record Batch(string RunId, int First, int End) : IRunMessage;

/// <summary>What is still to be done: the rests that batches have handed back, and all from <paramref name="Next"/> on.</summary>
/// <param name="Error">Why there is nothing to do, if the run ends at its preparation.</param>
internal sealed record BatchQueue(int Total, int BatchSize, int Next, IReadOnlyList<Batch> Rests, RunError? Error = null)
{
    /// <summary>Fills one wave if batches may be that small, and takes as many waves as it must.</summary>
    public static BatchQueue Of(int total, int least, int most) =>
        new(total, Math.Min(most, Math.Max(least, (total + BatchOrchestrator.BatchesPerWave - 1) / BatchOrchestrator.BatchesPerWave)), 0, []);

    public int Done() => Next - Rests.Sum(rest => rest.End - rest.First);
}

/// <summary>Works through numbered items, scenarios or replications, in waves of batches, then publishes their result.</summary>
internal sealed class BatchOrchestrator(string prepare, string work, string publish) : TaskOrchestrator<BatchJob, RunOutcome?>
{
    public const string ScenariosName = "Scenarios", SimulationName = "Simulation";

    internal const int BatchesPerWave = 16, WavesPerHistory = 8;

    public static BatchOrchestrator Scenarios { get; } = new(ScenarioActivities.Prepare, ScenarioActivities.SolveBatch, ScenarioActivities.Publish);
    public static BatchOrchestrator Simulation { get; } = new(SimulationActivities.Prepare, SimulationActivities.RunBatch, SimulationActivities.Publish);

    public override async Task<RunOutcome?> RunAsync(TaskOrchestrationContext context, BatchJob input)
    {
        var queue = input.Queue ?? await context.CallActivityAsync<BatchQueue>(prepare, input.RunId, Retries.Policy);
        if (queue.Error is not null)
        {
            return new RunOutcome(queue.Error);
        }

        for (int waves = 0; queue.Done() < queue.Total; waves++)
        {
            context.SetCustomStatus(Progress("solving", queue));
            if (waves == WavesPerHistory)
            {
                context.ContinueAsNew(input with { Queue = queue });
                return null;
            }

            List<Batch> wave = [.. queue.Rests];
            for (; wave.Count < BatchesPerWave && queue.Next < queue.Total; queue = queue with { Next = wave[^1].End })
            {
                wave.Add(new Batch(input.RunId, queue.Next, Math.Min(queue.Total, queue.Next + queue.BatchSize)));
            }

            var rests = await Task.WhenAll(wave.Select(batch => context.CallActivityAsync<Batch>(work, batch, Retries.Policy)));
            queue = queue with { Rests = [.. rests.Where(rest => rest.First < rest.End)] };
        }

        context.SetCustomStatus(Progress("publishing", queue));
        return await context.CallActivityAsync<RunOutcome>(publish, input.RunId, Retries.Policy);
    }

    private static RunProgress Progress(string stage, BatchQueue queue) => new(stage, queue.Done(), queue.Total, (double)queue.Done() / queue.Total);
}

using Microsoft.DurableTask;

namespace Ato.Workflows;

/// <param name="Queue">Where to carry on, after the history has been emptied.</param>
internal sealed record ScenarioJob(string RunId, ScenarioQueue? Queue = null);

/// <summary>The scenarios from <paramref name="First"/> up to, but without, <paramref name="End"/>.</summary>
internal sealed record Batch(string RunId, int First, int End) : IRunMessage;

/// <summary>What is still to be solved: the rests that batches have handed back, and all from <paramref name="Next"/> on.</summary>
internal sealed record ScenarioQueue(int Total, int BatchSize, int Next, IReadOnlyList<Batch> Rests)
{
    public int Done() => Next - Rests.Sum(rest => rest.End - rest.First);
}

/// <summary>Solves scenarios in waves of batches, then publishes the comparison.</summary>
internal sealed class ScenarioOrchestrator : TaskOrchestrator<ScenarioJob, RunOutcome?>
{
    public const string Name = "Scenarios";

    internal const int BatchesPerWave = 16, WavesPerHistory = 8;

    public override async Task<RunOutcome?> RunAsync(TaskOrchestrationContext context, ScenarioJob input)
    {
        var queue = input.Queue ?? await context.CallActivityAsync<ScenarioQueue>(ScenarioActivities.Prepare, input.RunId, Retries.Policy);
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

            var rests = await Task.WhenAll(wave.Select(batch => context.CallActivityAsync<Batch>(ScenarioActivities.SolveBatch, batch, Retries.Policy)));
            queue = queue with { Rests = [.. rests.Where(rest => rest.First < rest.End)] };
        }

        context.SetCustomStatus(Progress("publishing", queue));
        return await context.CallActivityAsync<RunOutcome>(ScenarioActivities.Publish, input.RunId, Retries.Policy);
    }

    private static RunProgress Progress(string stage, ScenarioQueue queue) => new(stage, queue.Done(), queue.Total, (double)queue.Done() / queue.Total);
}

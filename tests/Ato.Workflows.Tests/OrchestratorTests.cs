using Microsoft.DurableTask;
using Moq;

namespace Ato.Workflows.Tests;

/// <summary>A mocked context that answers activities and notes their order.</summary>
public abstract class OrchestratorTests
{
    protected Mock<TaskOrchestrationContext> Context { get; } = new();
    protected List<string> Calls { get; } = [];

    /// <summary>Answers only a call that carries the retry policy.</summary>
    protected void Answer<T>(string activity, Func<object?, T> answer) => Context
        .Setup(c => c.CallActivityAsync<T>(It.Is<TaskName>(name => name.Name == activity), It.IsAny<object?>(), Retries.Policy))
        .Returns((TaskName _, object? input, TaskOptions _) =>
        {
            Calls.Add(activity);
            return Task.FromResult(answer(input));
        });

    /// <summary>Runs an orchestrator through all its fresh starts, and returns the most activities that one history held.</summary>
    private protected async Task<int> RunToEndAsync<TJob>(TaskOrchestrator<TJob, RunOutcome?> orchestrator, TJob job)
    {
        Context.Setup(c => c.ContinueAsNew(It.IsAny<object?>(), It.IsAny<bool>())).Callback((object? next, bool _) => job = (TJob)next!);
        for (int longest = 0; ;)
        {
            int before = Calls.Count;
            var outcome = await orchestrator.RunAsync(Context.Object, job);
            longest = Math.Max(longest, Calls.Count - before);
            if (outcome is not null)
            {
                return longest;
            }
        }
    }
}

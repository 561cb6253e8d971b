using Microsoft.DurableTask;
using Moq;

namespace Ato.Workflows.Tests;

public class PlanOrchestratorTests
{
    private readonly Mock<TaskOrchestrationContext> context = new();
    private readonly List<string> calls = [];

    public PlanOrchestratorTests()
    {
        Answer(PlanActivities.SolveChunk, _ => new ChunkSummary(BestProfit: calls.Count));
        Answer(PlanActivities.Publish, _ => new RunOutcome());
        Answer(PlanActivities.ReportFailure, _ => true);
    }

    [Fact]
    public async Task Run_WorkHandedBack_IsDealtAgainBeforePublishing()
    {
        Answer(PlanActivities.Prepare, _ => Round(0, chunks: 1));
        Answer(PlanActivities.Reduce, last => ((Round)last!).Number == 0 ? Round(1, chunks: 2) : Round(2, chunks: 0));

        Assert.Equal(new RunOutcome(), await RunAsync());

        Assert.Equal(["PreparePlan", "SolveChunk", "ReduceChunks", "SolveChunk", "SolveChunk", "ReduceChunks", "PublishPlan"], calls);
        context.Verify(c => c.SetCustomStatus(It.Is<RunProgress>(p => p.Done == 2 && p.BestProfit == 5)));
    }

    [Fact]
    public async Task Run_ChunkFailsForGood_ReportsItAndPublishesNothing()
    {
        Answer(PlanActivities.Prepare, _ => Round(0, chunks: 1));
        Answer<ChunkSummary>(PlanActivities.SolveChunk, _ => throw new TaskFailedException("SolveChunk", 1, new IOException()));

        await Assert.ThrowsAsync<TaskFailedException>(() => RunAsync());

        Assert.Equal(["PreparePlan", "SolveChunk", "ReportFailure"], calls);
    }

    [Fact]
    public async Task Run_Long_ContinuesWithAnEmptyHistory()
    {
        Answer(PlanActivities.Reduce, last => Round(((Round)last!).Number + 1, chunks: PlanOrchestrator.ChunksPerHistory / 2));

        Assert.Null(await RunAsync(Round(5, chunks: PlanOrchestrator.ChunksPerHistory / 2)));

        context.Verify(c => c.ContinueAsNew(It.Is<PlanJob>(job => job.Round!.Number == 7), It.IsAny<bool>()));
        Assert.DoesNotContain(PlanActivities.Prepare, calls);
    }

    private static Round Round(int number, int chunks) => new("run", number, chunks, DateTimeOffset.UnixEpoch, new RunProgress("solving"));

    private Task<RunOutcome?> RunAsync(Round? from = null) => new PlanOrchestrator().RunAsync(context.Object, new PlanJob("run", from));

    /// <summary>Answers only a call that carries the retry policy.</summary>
    private void Answer<T>(string activity, Func<object?, T> answer) => context
        .Setup(c => c.CallActivityAsync<T>(It.Is<TaskName>(name => name.Name == activity), It.IsAny<object?>(), Retries.Policy))
        .Returns((TaskName _, object? input, TaskOptions _) =>
        {
            calls.Add(activity);
            return Task.FromResult(answer(input));
        });
}

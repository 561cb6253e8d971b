using Microsoft.DurableTask;
using Moq;

namespace Ato.Workflows.Tests;

public class PlanOrchestratorTests : OrchestratorTests
{
    public PlanOrchestratorTests()
    {
        Answer(PlanActivities.SolveChunk, _ => new ChunkSummary(BestProfit: Calls.Count));
        Answer(PlanActivities.Publish, _ => new RunOutcome());
        Answer(PlanActivities.ReportFailure, _ => true);
    }

    [Fact]
    public async Task Run_WorkHandedBack_IsDealtAgainBeforePublishing()
    {
        Answer(PlanActivities.Prepare, _ => Round(0, chunks: 1));
        Answer(PlanActivities.Reduce, last => ((Round)last!).Number == 0 ? Round(1, chunks: 2) : Round(2, chunks: 0));

        Assert.Equal(new RunOutcome(), await RunAsync());

        Assert.Equal(["PreparePlan", "SolveChunk", "ReduceChunks", "SolveChunk", "SolveChunk", "ReduceChunks", "PublishPlan"], Calls);
        Context.Verify(c => c.SetCustomStatus(It.Is<RunProgress>(p => p.Done == 2 && p.BestProfit == 5)));
    }

    [Fact]
    public async Task Run_ChunkFailsForGood_ReportsItAndPublishesNothing()
    {
        Answer(PlanActivities.Prepare, _ => Round(0, chunks: 1));
        Answer<ChunkSummary>(PlanActivities.SolveChunk, _ => throw new TaskFailedException("SolveChunk", 1, new IOException()));

        await Assert.ThrowsAsync<TaskFailedException>(() => RunAsync());

        Assert.Equal(["PreparePlan", "SolveChunk", "ReportFailure"], Calls);
    }

    [Fact]
    public async Task Run_Long_ContinuesWithAnEmptyHistory()
    {
        Answer(PlanActivities.Reduce, last => Round(((Round)last!).Number + 1, chunks: PlanOrchestrator.ChunksPerHistory / 2));

        Assert.Null(await RunAsync(Round(5, chunks: PlanOrchestrator.ChunksPerHistory / 2)));

        Context.Verify(c => c.ContinueAsNew(It.Is<PlanJob>(job => job.Round!.Number == 7), It.IsAny<bool>()));
        Assert.DoesNotContain(PlanActivities.Prepare, Calls);
    }

    private static Round Round(int number, int chunks) => new("run", number, chunks, DateTimeOffset.UnixEpoch, new RunProgress("solving"));

    private Task<RunOutcome?> RunAsync(Round? from = null) => new PlanOrchestrator().RunAsync(Context.Object, new PlanJob("run", from));
}

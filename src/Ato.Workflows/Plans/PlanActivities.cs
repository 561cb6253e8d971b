using Ato.Planning.Released;
using Ato.Planning.Solvers.Running;
using Ato.Workflows.Computing;
using Ato.Workflows.Runs;

namespace Ato.Workflows.Plans;

/// <summary>
/// The steps of the main job. Any of them may run twice, even at once, so each writes its blobs only once and carries
/// on with what was stored.
/// </summary>
internal sealed class PlanActivities(RoundStore rounds, Worker worker, PlanFinisher finisher, TimeProvider clock)
{
    public const string Prepare = "PreparePlan";
    public const string SolveChunk = "SolveChunk";
    public const string Reduce = "ReduceChunks";
    public const string ReportFailure = "ReportFailure";

    /// <summary>Enough chunks to keep several workers busy, and few enough that a round costs little storage.</summary>
    private const int DefaultChunks = 8;

    /// <summary>Fewer orders than this are not worth an activity of their own.</summary>
    private const long OrdersPerChunk = 5_000_000;

    /// <summary>
    /// Starts the search. Work that is a single chunk is solved here for one turn, so an easy family is planned and published
    /// in this one step, and waits in the queue only once.
    /// </summary>
    public async Task<Round> PrepareAsync(string runId, CancellationToken shutdown)
    {
        var run = await worker.Inputs.LoadAsync(runId);
        var options = run.Request.Options;

        // The opening comes before the first round, which has the number 0.
        var opening = new Round(runId, Number: -1, Chunks: 0, clock.GetUtcNow(), new RunProgress("solving"));
        var turn = worker.Turns.Open(runId);
        return await UnlessCanceledAsync(opening, async () =>
        {
            var (search, solved) = await worker.SearchAsync(run, turn, Open, shutdown);
            var progress = new RunProgress("solving", Done: solved, Total: solved);
            return await AdvanceAsync(run, search, opening with { Progress = progress }, turn, shutdown);
        });

        (SearchState Search, int ChunksSolved) Open(Solver solver, Stint stint)
        {
            var start = solver.Start();
            var terms = options.Solving.TermsFor(solver);
            if (ChunksFor(start, options) > 1)
            {
                return (start, 0);
            }

            // A caller who asks for several chunks gets them, so the search pauses once it has an open box for each.
            terms = terms.ForRestOf(start) with { EnoughOpen = options.Chunks > 1 ? options.Chunks.Value : int.MaxValue };
            var found = solver.Solve(start, terms, stint with { Deadline = stint.Deadline.ForPart(options.Limit) });
            return (start.Merge([found]), 1);
        }
    }

    /// <summary>A chunk that gets no time stores nothing, and the reduce then deals its work again.</summary>
    public async Task<ChunkSummary> SolveChunkAsync(ChunkJob job, CancellationToken shutdown)
    {
        var (round, index) = job;
        if (worker.Turns.Join(round.RunId, round.Number) is not { } turn)
        {
            return new ChunkSummary();
        }

        if ((await rounds.ReadAsync(round))?.Findings.ToState() is not { } before)
        {
            return new ChunkSummary();
        }

        var run = await worker.Inputs.LoadAsync(round.RunId);
        var chunk = before.Split(round.Chunks)[index];
        try
        {
            var found = await rounds.WriteChunkAsync(job, await worker.SearchAsync(run, turn, Solve, shutdown));
            double? fraction = before.OrdersLeft > 0 ? (double)found.Work / (before.Work + before.OrdersLeft) : null;
            return new ChunkSummary(found.Best?.Profit, fraction);
        }
        catch (RunCanceledException)
        {
            return new ChunkSummary();
        }

        SearchState Solve(Solver solver, Stint stint)
        {
            var options = run.Request.Options;
            var terms = options.Solving.TermsFor(solver);
            var deadline = stint.Deadline.ForPart(options.Limit, spent: clock.GetUtcNow() - round.Started);
            return solver.Solve(chunk, round.Chunks == 1 ? terms.ForRestOf(before) : terms, stint with { Deadline = deadline });
        }
    }

    /// <summary>
    /// Keeps the best plan of a round and deals out what is left. Once the search is over, it finishes the plan and publishes it.
    /// </summary>
    public async Task<Round> ReduceAsync(Round round, CancellationToken shutdown)
    {
        var run = await worker.Inputs.LoadAsync(round.RunId);
        if (await rounds.ReadAsync(round) is not { } before)
        {
            // This step has run before, and has either stored the next round or published the plan.
            var stored = await rounds.ReadAsync(round with { Number = round.Number + 1 });
            return stored?.Round ?? round with { Chunks = 0, Outcome = await finisher.PublishStoredAsync(run) };
        }

        var next = await UnlessCanceledAsync(round, round.IsFinishing ? GoOnFinishingAsync : MergeAndDealAsync);
        if (next.Outcome is null)
        {
            await rounds.DeleteAsync(round);
        }

        return next;

        Task<Round> GoOnFinishingAsync()
        {
            var state = before with { Round = round with { Number = round.Number + 1 } };
            return FinishAsync(run, state, worker.Turns.Open(round.RunId), shutdown);
        }

        async Task<Round> MergeAndDealAsync()
        {
            var search = await rounds.MergeChunksAsync(round, before.Findings.ToState());
            return await AdvanceAsync(run, search, round, turn: null, shutdown);
        }
    }

    private static int ChunksFor(SearchState rest, RunOptions options)
    {
        int bySize = rest.OrdersLeft == 0 ? DefaultChunks : (int)Math.Clamp(rest.OrdersLeft / OrdersPerChunk, 1, DefaultChunks);
        return rest.Split(options.Chunks ?? bySize).Count;
    }

    private async Task<Round> UnlessCanceledAsync(Round round, Func<Task<Round>> step)
    {
        try
        {
            return await step();
        }
        catch (RunCanceledException canceled)
        {
            worker.Forget(round.RunId);
            return round with { Chunks = 0, Outcome = new RunOutcome(canceled.Error) };
        }
    }

    /// <summary>Stores the next round or, if the search is complete, has stalled or is out of time, starts to finish the plan.</summary>
    /// <param name="turn">The turn that the calling step has open, or null if it has none.</param>
    private async Task<Round> AdvanceAsync(RunInput run, SearchState search, Round last, Turn? turn, CancellationToken shutdown)
    {
        var options = run.Request.Options;
        var signal = search.IsComplete ? RunSignal.None : await worker.Watch.LookAsync(run.Request);
        if (signal.Cancellation() is { } reason)
        {
            throw new RunCanceledException(reason);
        }

        // A lone chunk judges itself box by box. Several can only be judged together, here.
        bool mayStall = options.TimeLimit is null && !search.IsComplete && options.Method == Method.Exact;
        var stalling = mayStall ? Solver.For(run.Family, options.Method).Stalling : null;
        search = stalling?.Review(search) ?? search;

        // Every run gets one round, so that it has a plan to show.
        int done = last.Progress.Total;
        var elapsed = clock.GetUtcNow() - last.Started;
        bool isCutShort = done > 0 && (elapsed >= options.Limit || signal == RunSignal.Stop);
        int chunks = isCutShort || search.HasStalled ? 0 : ChunksFor(search, options);
        double? fraction = options.Method == Method.Exact ? null : (double)search.Work / (search.Work + search.OrdersLeft);
        var progress = new RunProgress("solving", done, done + chunks, fraction, search.Best?.Profit, search.Bound);
        var next = last with { Number = last.Number + 1, Chunks = chunks, Progress = progress };
        var state = new RoundState(next, search.ToFindings(), elapsed.TotalSeconds);
        if (chunks > 0)
        {
            return await rounds.WriteAsync(state);
        }

        return await FinishAsync(run, state, turn ?? worker.Turns.Open(last.RunId), shutdown);
    }

    private async Task<Round> FinishAsync(RunInput run, RoundState state, Turn turn, CancellationToken shutdown)
    {
        var (outcome, checkpoint) = await finisher.FinishAsync(run, state, turn, shutdown);
        string stage = run.Request.Options.Explain ? "explaining" : "publishing";
        var round = state.Round with { Progress = state.Round.Progress with { Stage = stage } };
        return outcome is null
            ? await rounds.WriteAsync(state with { Round = round with { IsFinishing = true }, Finishing = checkpoint })
            : round with { Outcome = outcome };
    }
}

namespace Ato.Workflows;

/// <summary>
/// The steps of the main job. Any of them may run twice, even at once, so each writes its blobs only once and carries
/// on with what was stored.
/// </summary>
internal sealed class PlanActivities(BlobStore store, RunInputs inputs, Publisher publisher, WorkflowSettings settings, TimeProvider clock)
{
    public const string Prepare = "PreparePlan", SolveChunk = "SolveChunk", Reduce = "ReduceChunks", Explain = "ExplainPlan";
    public const string Publish = "PublishPlan", ReportFailure = "ReportFailure";

    private const int DefaultChunks = 8;

    /// <summary>Fewer orders than this are not worth an activity of their own.</summary>
    private const long OrdersPerChunk = 5_000_000;

    public async Task<Round> PrepareAsync(string runId)
    {
        var input = await inputs.LoadAsync(runId);
        return await SplitAsync(input, input.Search.Start(), new Round(runId, -1, 0, clock.GetUtcNow(), new RunProgress("solving")));
    }

    public async Task<ChunkSummary> SolveChunkAsync(ChunkJob job, CancellationToken stopping)
    {
        var (round, index) = job;
        var (request, search) = await inputs.LoadAsync(round.RunId);
        var before = (await store.RequireJsonAsync<RoundState>(RoundPath(round.RunId, round.Number))).Findings;
        var chunk = before.Rest.Split(round.Chunks)[index];

        // A run that waited long in the queue still gets one slice, and an easy family needs no more.
        var left = TimeSpan.FromSeconds(Math.Min((round.Started + request.Options.Limit - clock.GetUtcNow()).TotalSeconds, RunOptions.LongestActivity));
        bool opening = round is { Number: 0, Chunks: 1 };
        var least = opening ? TimeSpan.FromTicks(Math.Min(settings.Slice.Ticks, request.Options.Limit.Ticks)) : TimeSpan.Zero;
        var found = await CancelWatch.ComputeAsync(store, round.RunId, Solve, stopping) ?? new Findings(null, null, 0, Rest: chunk);
        found = await store.WriteOnceAsync(ChunkPath(round, index), found);
        return new ChunkSummary(found.Best?.Profit, before.Rest.Orders > 0 ? (double)found.Work / (before.Work + before.Rest.Orders) : null);

        Findings Solve(CancellationToken cancellation) => search.Solve(chunk, before.Best, new Allowance
        {
            TimeLimit = left > least ? left : least,
            Slice = settings.Slice,
            OpenBoxes = opening && request.Options.Chunks is > 1 and int wanted ? wanted : int.MaxValue,
            Cancellation = cancellation,
        });
    }

    public async Task<Round> ReduceAsync(Round round)
    {
        var input = await inputs.LoadAsync(round.RunId);
        var before = await store.RequireJsonAsync<RoundState>(RoundPath(round.RunId, round.Number));
        var parts = await Task.WhenAll(Enumerable.Range(0, round.Chunks).Select(index => store.RequireJsonAsync<Findings>(ChunkPath(round, index))));
        return await SplitAsync(input, before.Findings.Merge(parts), round);
    }

    /// <returns>False when there is no plan to explain, which publishing will report.</returns>
    public async Task<bool> ExplainAsync(Round round, CancellationToken stopping)
    {
        var (request, search) = await inputs.LoadAsync(round.RunId);
        try
        {
            var plan = await FinishAsync(round, search);
            return await CancelWatch.ComputeAsync(store, round.RunId, cancellation => Explainer.Explain(search.Family, plan, request.Options.Solving with { Method = Method.Exact }, cancellation), stopping) is { } explained
                && await store.TryWriteAsync(BlobPath.RunPlan(round.RunId), Json.Write(explained));
        }
        catch (NoPlanException)
        {
            return false;
        }
    }

    public async Task<RunOutcome> PublishAsync(Round round)
    {
        var (request, search) = await inputs.LoadAsync(round.RunId);
        var outcome = new RunOutcome();
        try
        {
            // The JSON is stored first and the other files are made from it, so all three hold the same plan.
            var path = BlobPath.RunPlan(round.RunId);
            if (await store.PropertiesAsync(path) is null)
            {
                await store.TryWriteAsync(path, Json.Write(await FinishAsync(round, search)));
            }

            var plan = await store.RequireJsonAsync<Plan>(path);
            await Task.WhenAll(PlanFiles.Published.Where(file => file.Key != Format.Json)
                .Select(file => store.TryWriteAsync(BlobPath.Run(round.RunId, file.Value), PlanFiles.Write(plan, search.Family, file.Key))));
            await publisher.PublishAsync(request);
            await store.DeleteAllAsync(BlobPath.Work(round.RunId, ""));
        }
        catch (NoPlanException refusal)
        {
            outcome = new RunOutcome(new RunError(RunError.NoPlanCode, refusal.Message));
            await publisher.RejectAsync(request.Upload, refusal.Message);
        }

        inputs.Forget(round.RunId);
        return outcome;
    }

    public async Task<bool> ReportFailureAsync(string runId)
    {
        var request = await store.RequireJsonAsync<RunRequest>(BlobPath.Run(runId, RunRequest.FileName));
        await publisher.RejectAsync(request.Upload, RunError.Internal(runId).Message);
        return true;
    }

    private static BlobPath RoundPath(string runId, int number) => BlobPath.Work(runId, $"round-{number}.json");

    private static BlobPath ChunkPath(Round round, int index) => BlobPath.Work(round.RunId, $"round-{round.Number}-chunk-{index}.json");

    private async Task<Round> SplitAsync(RunInput input, Findings findings, Round last)
    {
        var (options, rest) = (input.Request.Options, findings.Rest);
        var elapsed = clock.GetUtcNow() - last.Started;
        int wanted = options.Chunks ?? (rest.Boxes.Count > 0 ? DefaultChunks : (int)Math.Clamp(rest.Orders / OrdersPerChunk, 1, DefaultChunks));
        int chunks = last.Number >= 0 && elapsed >= options.Limit ? 0 : rest.Split(wanted).Count;
        int done = last.Progress.Total;
        var progress = new RunProgress(
            "solving", done, done + chunks, input.Search.Method == Method.Exact ? null : (double)findings.Work / (findings.Work + rest.Orders), findings.Best?.Profit, findings.BoxBound);
        var next = last with { Number = last.Number + 1, Chunks = chunks, Progress = progress };
        return (await store.WriteOnceAsync(RoundPath(next.RunId, next.Number), new RoundState(next, findings, elapsed.TotalSeconds))).Round;
    }

    private async Task<Plan> FinishAsync(Round round, Search search)
    {
        // If the scratch files are gone, this step has run to its end elsewhere, and its plan is there.
        return await store.ReadJsonAsync<RoundState>(RoundPath(round.RunId, round.Number)) is { Value: var state }
            ? search.Finish(state.Findings, state.Seconds, round.Progress.Total)
            : await store.RequireJsonAsync<Plan>(BlobPath.RunPlan(round.RunId));
    }

    private sealed record RoundState(Round Round, Findings Findings, double Seconds);
}

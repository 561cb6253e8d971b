using Ato.Planning.Released;
using Ato.Planning.Solvers.Running;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Plans;

/// <summary>Where a search stood when a round was dealt.</summary>
/// <param name="Seconds">The time that the search has taken.</param>
/// <param name="Finishing">How far the valuing of limits and the explanation have come, once the search is over.</param>
internal sealed record RoundState(Round Round, Findings Findings, double Seconds, Checkpoint? Finishing = null);

/// <summary>The scratch blobs of a plan's rounds and chunks. Each is written once, and the stored one counts.</summary>
internal sealed class RoundStore(BlobStore store)
{
    /// <summary>Returns null if the run has moved past this round.</summary>
    public async Task<RoundState?> ReadAsync(Round round) => (await store.ReadJsonAsync<RoundState>(PathOf(round)))?.Value;

    public async Task<Round> WriteAsync(RoundState state) => (await store.WriteOnceAsync(PathOf(state.Round), state)).Round;

    public async Task<SearchState> WriteChunkAsync(ChunkJob job, SearchState found) =>
        (await store.WriteOnceAsync(PathOf(job.Round, job.Index), found.ToFindings())).ToState();

    /// <summary>Adds what the round's chunks have found. A chunk that stored nothing is still to be solved.</summary>
    public async Task<SearchState> MergeChunksAsync(Round round, SearchState before)
    {
        var parts = before.Split(round.Chunks).Select(async (chunk, index) =>
            (await store.ReadJsonAsync<Findings>(PathOf(round, index)))?.Value.ToState() ?? chunk);
        return before.Merge(await Task.WhenAll(parts));
    }

    /// <summary>Removes a round once the next is stored, so that a long run holds no more than a short one.</summary>
    public async Task DeleteAsync(Round round)
    {
        await store.TryDeleteAsync(PathOf(round));
        await store.DeleteAllAsync(BlobPath.Work(round.RunId, $"round-{round.Number}-chunk-"));
    }

    private static BlobPath PathOf(Round round) => BlobPath.Work(round.RunId, $"round-{round.Number}.json");

    private static BlobPath PathOf(Round round, int index) => BlobPath.Work(round.RunId, $"round-{round.Number}-chunk-{index}.json");
}

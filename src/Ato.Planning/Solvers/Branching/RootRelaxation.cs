using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>The relaxed plan of the whole search, kept once in a process as the warm start for boxes that come from storage.</summary>
internal sealed class RootRelaxation
{
    private Checkpoint? unfinished;

    /// <summary>This is null until the relaxation has been solved.</summary>
    public Phase[]? Phases { get; set; }

    /// <summary>Returns null if the slice ends first. The work so far then stays in this process, for its next chunk.</summary>
    public Phase[]? Solve(Season season, Relaxation relaxation, Stint stint)
    {
        var whole = SellOutRanges.Whole(season);
        var sliced = stint.RunSlice(unfinished, own => relaxation.Solve(whole, period => period.Margins, own));
        unfinished = sliced.Checkpoint;
        if (sliced.Result is { IsComplete: true } relaxed)
        {
            Phases = relaxed.Phases;
        }

        return Phases;
    }
}

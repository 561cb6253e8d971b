namespace Ato.Planning.Solvers;

/// <summary>
/// Says when a search has stopped paying. At each doubling of the boxes solved, it compares the gap between the boxes' bound and the
/// best plan with that at half the work. It never looks at a clock, so a search ends at the same box on any machine.
/// </summary>
/// <param name="FirstMark">The gap is first noted after this many boxes, and first compared after twice as many.</param>
/// <param name="LeastGain">A doubling of the work must close this part of the gap.</param>
internal sealed record StallRule(long FirstMark, double LeastGain)
{
    // A gap below this part of the profit often lies flat just before a proof, so such a search gets this many first marks of work.
    // That is eight times the work of a first comparison, which comes at two marks.
    private const double NearProof = 1e-4;
    private const int MarksNearProof = 16;

    /// <summary>The rule of a search that ends by itself when more work stops paying.</summary>
    public static StallRule Own { get; } = new(FirstMark: long.MaxValue, LeastGain: 0);

    public bool IsDue(Pace? last, long work) => last is null ? work >= FirstMark : !last.HasStalled && work >= 2 * last.Work;

    public Pace Review(Pace? last, long work, double profit, double bound)
    {
        double gap = Math.Max(0, bound - profit);
        bool isSpared = gap <= NearProof * Math.Abs(profit) && work < MarksNearProof * FirstMark;
        bool gainsTooLittle = last is not null && gap > (1 - LeastGain) * last.Gap;
        return new Pace(work, gap, HasStalled: gainsTooLittle && !isSpared);
    }

    /// <summary>Reviews a search between two rounds of chunks. One that has no plan yet always goes on.</summary>
    public SearchState Review(SearchState state) =>
        state is { IsComplete: false, Best.Profit: var profit, Bound: { } bound } && IsDue(state.Pace, state.Work)
            ? state with { Pace = Review(state.Pace, state.Work, profit, bound) }
            : state;
}

/// <summary>A search's gap when a <see cref="StallRule"/> last looked at it, and the verdict.</summary>
internal sealed record Pace(long Work, double Gap, bool HasStalled);

/// <summary>Holds a search to a <see cref="StallRule"/> box by box, while one chunk has all that is left of it.</summary>
/// <param name="before">Where the search stood when the chunk began.</param>
internal sealed class StallWatch(StallRule rule, SearchState before)
{
    public Pace? Pace { get; private set; } = before.Pace;

    /// <param name="boxesSolved">The boxes solved in this chunk.</param>
    /// <param name="bound">Gives the highest bound of this chunk's boxes.</param>
    public bool HasStalled(long boxesSolved, FoundPlan? best, Func<double> bound)
    {
        long work = before.Work + boxesSolved;
        if (best is not null && rule.IsDue(Pace, work))
        {
            Pace = rule.Review(Pace, work, best.Profit, Math.Max(bound(), before.ClosedBound ?? double.NegativeInfinity));
        }

        return Pace is { HasStalled: true };
    }
}

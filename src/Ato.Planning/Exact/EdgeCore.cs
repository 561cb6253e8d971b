namespace Ato.Planning;

/// <summary>
/// The edges that matter in one interval of time: any offer that uses another edge earns less than a known floor. So a
/// best offer found among these that reaches the floor is the best of all, in every box.
/// </summary>
/// <remarks>
/// Cores form a tree over the season, with all edges and no floor at the root. A core that has been searched often is
/// halved, and each half keeps about a quarter of its edges. Splitting costs about as much as those searches did, so a short
/// search never pays for it.
/// </remarks>
internal sealed class EdgeCore
{
    private const int PassesBeforeSplit = 5, MostDepth = 24;
    private const double Kept = 0.25;

    private readonly Budget budget;
    private readonly Rate floor;
    private volatile EdgeCore[]? halves;
    private int passes;

    /// <param name="leastEdges">A core with fewer is not split: the work for each product would outweigh that for the edges.</param>
    public EdgeCore(EdgeList edges, double horizon, int leastEdges)
        : this(edges, 0, horizon, new Rate(double.NegativeInfinity, 0), 0, new Budget { Least = leastEdges, Edges = Math.Max(edges.Count, 1 << 22) })
    {
    }

    private EdgeCore(EdgeList edges, double start, double end, Rate floor, int depth, Budget budget) =>
        (Edges, Start, End, this.floor, Depth, this.budget) = (edges, start, end, floor, depth, budget);

    public EdgeList Edges { get; }
    public double Start { get; }
    public double End { get; }
    public int Depth { get; }

    /// <summary>The smallest core, at most <paramref name="depth"/> deep, that is sure to hold the best offer if one earns <paramref name="rate"/>.</summary>
    public EdgeCore Serving(double time, double rate, int depth = MostDepth)
    {
        var core = this;
        while (core.Depth < depth && core.halves is [var early, var late] && (time <= early.End ? early : late) is var half && rate >= half.floor.At(time))
        {
            core = half;
        }

        return core;
    }

    /// <summary>Counts a pass over the edges. True once, for the caller who should then <see cref="Split"/>.</summary>
    public bool CountPass() =>
        Edges.Count >= budget.Least && Depth < MostDepth && Interlocked.Increment(ref passes) == PassesBeforeSplit && Interlocked.Read(ref budget.Edges) > 0;

    public void Split(Lineup lineup, OfferKernel kernel, Allowance allowance)
    {
        double middle = (Start + End) / 2;
        var durations = Durations.Of(lineup, [])!;
        Stock early = Stock.Throughout(durations, Start, middle), late = Stock.Throughout(durations, middle, End);
        Probe[] probes = [new(Start, early), new(middle, early), new(middle, late), new(End, late)];
        var offers = new Offer?[probes.Length];
        kernel.Solve(Edges, probes, offers);
        if (Array.Exists(offers, offer => offer is null) || Start == middle || middle == End)
        {
            return;
        }

        Rate[] best = [.. offers.Select(offer => offer!.Rate)];
        if (kernel.Losses(Edges, probes, best, allowance) is { } losses)
        {
            halves = [Half(losses, 0, Start, middle, best[0], best[1]), Half(losses, 1, middle, End, best[2], best[3])];
        }
    }

    /// <summary>The best rate through an edge is convex in time, so an edge that loses at both ends loses as much against the chord between them.</summary>
    private EdgeCore Half(EdgeLosses losses, int side, double start, double end, Rate first, Rate last)
    {
        double slope = (first.At(start) - last.At(end)) / (end - start);
        var chord = new Rate(first.At(start) + (slope * start), slope);

        // The floor must lie under the best offer itself, which sags below the chord by at most this.
        double crossing = first.B > last.B ? Math.Clamp((first.A - last.A) / (first.B - last.B), start, end) : start;
        double sag = chord.At(crossing) - Math.Max(first.At(crossing), last.At(crossing));
        var (loss, count) = losses.Threshold(side, (int)(Kept * Edges.Count), sag);
        return count > 0.6 * Edges.Count || Interlocked.Add(ref budget.Edges, -count) < 0
            ? new EdgeCore(Edges, start, end, floor, Depth + 1, budget)
            : new EdgeCore(losses.Keep(side, loss, count), start, end, chord with { A = chord.A - loss + losses.Rounding }, Depth + 1, budget);
    }

    /// <summary>All cores together hold at most as many edges again as the root, which bounds the memory.</summary>
    private sealed class Budget
    {
        public int Least;
        public long Edges;
    }
}

using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// The edges that matter in one interval of time. Any offer that uses another edge earns less than a known floor. So a best
/// offer among these edges that reaches the floor is the best of all. This is reduced-cost fixing, for a longest path.
/// </summary>
/// <remarks>
/// Cores form a tree over time, whose root has every edge and no floor. A core that has been searched often is halved, and each half
/// keeps a part of its edges. Splitting costs about as much as those searches did, so a short search never pays for it. A box deep in
/// the search may earn less than the halves' floors. If that keeps happening, the core is split again for that box's availability.
/// </remarks>
internal sealed class EdgeCore
{
    // The root is split after its first pass, since every search goes on to need many more.
    private const int PassesBeforeSplit = 3;
    private const int PassesBeforeOwnSplit = 6;

    /// <summary>At this depth a core covers less than a ten-millionth of the season, and halving it gains nothing.</summary>
    private const int MostDepth = 24;

    /// <summary>The fraction of its parent's edges that a half aims to keep. The half holds narrower cores in turn.</summary>
    private const double WantedFraction = 0.25;

    /// <summary>A threshold comes from a sample, so a core may hold this many times the edges that it aims for.</summary>
    private const double Overshoot = 1.3;

    /// <summary>
    /// A half that would keep more than this fraction shares its parent's edges, since a copy would not be worth its memory.
    /// </summary>
    private const double LargestFraction = 0.6;

    private readonly CoreTree tree;
    private readonly int depth;

    // Its own floor, and those of the cores that it came from.
    private readonly Rate[] floors;

    // This has the same interval, fewer edges and a higher floor.
    private EdgeCore? narrower;
    private volatile EdgeCore[]? halves;
    private int passes;

    private EdgeCore(CoreTree tree, EdgeList edges, double start, double end, Rate[] floors, int depth)
    {
        this.tree = tree;
        this.floors = floors;
        this.depth = depth;
        Edges = edges;
        Start = start;
        End = end;
    }

    public EdgeList Edges { get; }
    public double Start { get; }
    public double End { get; }

    /// <summary>Whether this holds every edge, and so answers any probe.</summary>
    public bool IsWhole => floors.Length == 0;

    public static EdgeCore Root(EdgeList edges, CoreTree tree) =>
        new(tree, edges, tree.Steady?.Start ?? 0, tree.Steady?.End ?? 0, floors: [], depth: 0);

    /// <summary>Whether this core holds the best offer for a probe, given that some offer earns this rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Serves(in Probe probe, double rate) => IsWhole || (Reaches(probe.Time, rate) && tree.HoldsFor(probe));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Reaches(double time, double rate)
    {
        bool reaches = Start <= time && time <= End;
        for (int k = floors.Length - 1; k >= 0 && reaches; k--)
        {
            reaches = rate >= floors[k].At(time);
        }

        return reaches;
    }

    /// <summary>
    /// Looks in and below this core, whose floor the rate must reach, for a smaller core than the best so far whose floor it reaches.
    /// </summary>
    /// <param name="leastEdges">Smaller cores are passed over.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EdgeCore Smallest(double time, double rate, int leastEdges, EdgeCore best)
    {
        if (Edges.Count < leastEdges)
        {
            return best;
        }

        best = Edges.Count <= best.Edges.Count ? this : best;
        if (narrower is not null && rate >= narrower.floors[^1].At(time))
        {
            best = narrower.Smallest(time, rate, leastEdges, best);
        }

        if (halves is [var early, var late] && (time <= early.End ? early : late) is var half && rate >= half.floors[^1].At(time))
        {
            best = half.Smallest(time, rate, leastEdges, best);
        }

        return best;
    }

    /// <summary>Counts a pass that a probe needed, and splits the core if the time for that has come.</summary>
    public void CountPass(in Probe probe, OfferKernel kernel, Func<bool> isOutOfTime)
    {
        var cores = tree.Cores;
        if (tree.Steady is not { } steady || Edges.Count < cores.LeastEdgesToSplit || depth >= MostDepth)
        {
            return;
        }

        tree.NoteUse();
        int past = Interlocked.Increment(ref passes) - (depth == 0 ? 1 : PassesBeforeSplit);
        if (past == 0 && tree.HasRoom)
        {
            halves = Split(tree, kernel, isOutOfTime);
        }
        else if (past > 0 && past % PassesBeforeOwnSplit == 0 && probe.Margins == steady.Margins)
        {
            var own = new CoreTree(cores, steady, (Ceilings)probe.Availability);
            if (Split(own, kernel, isOutOfTime) is { } ownHalves)
            {
                cores.Keep(own, ownHalves);
            }
        }
    }

    private EdgeCore[]? Split(CoreTree owner, OfferKernel kernel, Func<bool> isOutOfTime)
    {
        double middle = (Start + End) / 2;
        var margins = owner.Steady!.Margins;
        var early = owner.Throughout(Start, middle);
        var late = owner.Throughout(middle, End);
        Probe[] probes = [new(Start, margins, early), new(middle, margins, early), new(middle, margins, late), new(End, margins, late)];
        var offers = new Offer?[probes.Length];
        if (Start == middle || middle == End || kernel.Losses(Edges, probes, offers, isOutOfTime) is not { } losses)
        {
            return null;
        }

        Rate[] best = Array.ConvertAll(offers, offer => offer!.Rate);
        return [Half(owner, losses, 0, Start, middle, best[0], best[1]), Half(owner, losses, 1, middle, End, best[2], best[3])];
    }

    /// <summary>
    /// The best rate through an edge is convex in time. So an edge that loses some amount at both ends of the half loses at least
    /// as much against the chord between the best offers there.
    /// </summary>
    private EdgeCore Half(CoreTree owner, EdgeLosses losses, int side, double start, double end, Rate first, Rate last)
    {
        var chord = Rate.Through(start, first.At(start), end, last.At(end));

        // The floor must lie under the best offer itself, which sags below the chord by at most this.
        double crossing = first.Decline > last.Decline ? Math.Clamp(first.Crossing(last), start, end) : start;
        double sag = chord.At(crossing) - Math.Max(first.At(crossing), last.At(crossing));
        var noFloor = new Rate(double.NegativeInfinity, 0);
        var half = Within(Edges.Count) ?? new EdgeCore(owner, Edges, start, end, [.. floors, noFloor], depth + 1);
        for (var core = half; core.Edges != Edges && core.Edges.Count >= tree.Cores.LeastEdgesToSplit; core = core.narrower)
        {
            core.narrower = Within(core.Edges.Count);
            if (core.narrower is null)
            {
                break;
            }
        }

        return half;

        EdgeCore? Within(int outer)
        {
            long most = owner.MostForOneCore(isAtTop: depth == 0);
            var (loss, count) = losses.Threshold(side, (int)Math.Min(WantedFraction * outer, most), sag);
            if (count > Math.Min(LargestFraction * outer, Overshoot * most) || !owner.TryTakeRoom(count))
            {
                return null;
            }

            var floor = chord with { Initial = chord.Initial - loss + losses.Rounding };
            return new EdgeCore(owner, losses.Keep(side, loss, count), start, end, [.. floors, floor], depth + 1);
        }
    }
}

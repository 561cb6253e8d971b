using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// A tree of <see cref="EdgeCore"/> for each set of steady margins, the latest trees for single availabilities, and their memory.
/// </summary>
internal sealed class EdgeCores
{
    /// <summary>A small family's cores may hold this many edges, 80 MB, however few it has itself.</summary>
    private const int LeastRoom = 1 << 22;

    /// <summary>Each probe looks through all of the trees for single availabilities, so there must not be many.</summary>
    private const int MostOwnTrees = 64;

    private readonly Lock gate = new();
    private readonly Dictionary<Margins, EdgeCore> roots;
    private readonly EdgeCore all;
    private volatile OwnTree[] ownTrees = [];
    private long passes;
    private long edgesDropped;

    // The cores for every box may together hold as many edges again as the family has.
    private long room;

    public EdgeCores(EdgeList edges, IReadOnlyList<SteadyMargins> steady, int leastEdgesToSplit)
    {
        LeastEdgesToSplit = leastEdgesToSplit;
        room = Math.Max(edges.Count, LeastRoom);
        RoomForOwnTrees = room;
        all = EdgeCore.Root(edges, new CoreTree(this, steady: null));
        roots = steady.ToDictionary(own => own.Margins, own => EdgeCore.Root(edges, new CoreTree(this, own)));
    }

    public int LeastEdgesToSplit { get; }

    /// <summary>The edges that the trees for single availabilities may hold together.</summary>
    public long RoomForOwnTrees { get; }

    /// <summary>The edges that the cores for every box may still take.</summary>
    public long Room => Interlocked.Read(ref room);

    /// <summary>Returns the smallest core that is sure to hold a probe's best offer, given that some offer earns this rate.</summary>
    /// <param name="leastEdges">Smaller cores are passed over, unless one holds every edge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EdgeCore Serving(in Probe probe, double rate, int leastEdges)
    {
        if (!roots.TryGetValue(probe.Margins, out var root))
        {
            return all;
        }

        double time = probe.Time;
        var best = root.Smallest(time, rate, leastEdges, root);
        foreach (var (tree, early, late) in ownTrees)
        {
            var half = time <= early.End ? early : late;
            if (half.Reaches(time, rate) && tree.HoldsFor(probe))
            {
                best = half.Smallest(time, rate, leastEdges, best);
            }
        }

        return best;
    }

    public long NextPass() => Interlocked.Increment(ref passes);

    public bool TryTakeRoom(int edges) => Interlocked.Add(ref room, -edges) >= 0;

    /// <summary>Keeps the two halves at the top of a tree for a single availability.</summary>
    public void Keep(CoreTree tree, EdgeCore[] halves)
    {
        tree.NoteUse();
        lock (gate)
        {
            ownTrees = [.. ownTrees, new OwnTree(tree, halves[0], halves[1])];
        }

        MakeRoomFor(tree);
    }

    /// <summary>Drops the trees that have gone unused longest, until a growing one fits. Returns whether it does.</summary>
    public bool MakeRoomFor(CoreTree growing)
    {
        lock (gate)
        {
            long others = ownTrees.Sum(own => own.Tree == growing ? 0 : own.Tree.Edges);
            while (others + growing.Edges > RoomForOwnTrees || ownTrees.Length > MostOwnTrees)
            {
                if (ownTrees.Where(own => own.Tree != growing).MinBy(own => own.Tree.LastUse) is not { } oldest)
                {
                    break;
                }

                others -= oldest.Tree.Edges;
                NoteDropped(oldest.Tree.Edges);
                ownTrees = Array.FindAll(ownTrees, own => own != oldest);
            }

            return others + growing.Edges <= RoomForOwnTrees;
        }
    }

    /// <summary>Left alone, the collector lets a large family's dropped trees pile up to twice the memory that is in use.</summary>
    private void NoteDropped(long edges)
    {
        edgesDropped += edges;
        if (RoomForOwnTrees > LeastRoom && edgesDropped > LeastRoom)
        {
            edgesDropped = 0;
            GC.Collect();
        }
    }

    private sealed record OwnTree(CoreTree Tree, EdgeCore Early, EdgeCore Late);
}

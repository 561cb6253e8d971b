namespace Ato.Planning.Customers.Vertical;

/// <summary>What a tree of <see cref="EdgeCore"/> holds for: one set of margins, and either every box or one availability.</summary>
/// <param name="steady">This is null for margins that change from probe to probe. Their root is never split.</param>
/// <param name="scope">The floors hold for this availability and any narrower one. It is null if they hold in every box.</param>
internal sealed class CoreTree(EdgeCores cores, SteadyMargins? steady, Ceilings? scope = null)
{
    private long edges;

    public EdgeCores Cores => cores;

    public SteadyMargins? Steady => steady;

    /// <summary>The edges that its cores have copied.</summary>
    public long Edges => Interlocked.Read(ref edges);

    /// <summary>When it was last used, counted in passes.</summary>
    public long LastUse { get; private set; }

    public bool HasRoom => scope is null ? cores.Room > 0 : Edges < cores.RoomForOwnTrees;

    /// <summary>
    /// One core may take only a small part of the room, so that deeper cores get some. Those at the top of a tree for every box take
    /// more, since a probe that misses their floor must search every edge.
    /// </summary>
    public long MostForOneCore(bool isAtTop) => scope is null ? cores.Room / (isAtTop ? 4 : 16) : cores.RoomForOwnTrees / 32;

    public void NoteUse() => LastUse = cores.NextPass();

    public bool HoldsFor(in Probe probe) => probe.Margins == steady?.Margins && scope?.Includes((Ceilings)probe.Availability) != false;

    public Availability Throughout(double start, double end) => scope ?? steady!.Throughout(start, end);

    public bool TryTakeRoom(int count)
    {
        long own = Interlocked.Add(ref edges, count);
        return scope is null ? cores.TryTakeRoom(count) : own <= cores.RoomForOwnTrees && cores.MakeRoomFor(this);
    }
}

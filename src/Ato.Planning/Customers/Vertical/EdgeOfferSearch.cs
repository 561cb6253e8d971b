namespace Ato.Planning.Customers.Vertical;

/// <summary>A family's sorted edges and their cores. They are built once in a process, by the first thread that needs them.</summary>
/// <param name="among">The only products that offers may hold, or null for all.</param>
internal sealed class EdgeOfferSearch(Hull hull, IReadOnlyList<SteadyMargins> steady, int? leastEdgesToSplit, int[]? among = null)
    : OfferSearch
{
    private readonly Lock gate = new();
    private EdgeCores? cores;

    public override OfferSearch Among(int[] positions) => new EdgeOfferSearch(hull, steady, leastEdgesToSplit, positions);

    public override OfferFinder? NewFinder(Func<bool> isOutOfTime)
    {
        lock (gate)
        {
            if (cores is null && EdgeList.Build(hull, isOutOfTime, among) is { } edges)
            {
                // In a smaller core, the work for each product in a pass would outweigh the work for the edges.
                cores = new EdgeCores(edges, steady, leastEdgesToSplit ?? 2_000 + (6 * hull.Count));
            }

            return cores is null ? null : new EdgeOfferFinder(new OfferKernel(hull), cores, isOutOfTime);
        }
    }
}

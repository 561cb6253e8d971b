namespace Ato.Planning.Families;

/// <summary>
/// Turns bills of materials into what they buy. Counts are passed down one level at a time, so a sub-assembly is opened once for
/// a bill, however many ways lead to it.
/// </summary>
internal sealed class BillFlattener
{
    /// <summary>A sub-assembly that buys this few components is flattened once for all bills. Larger ones could fill the memory.</summary>
    private const int MostLinesKept = 64;

    private readonly AssemblyGraph graph;
    private readonly BillLine[]?[] kept;
    private readonly Tally bought;
    private readonly double[] needed;
    private readonly List<int>[] waitingByHeight = [.. Enumerable.Range(0, Limits.BillLevels + 1).Select(_ => new List<int>())];
    private readonly double[] stock;

    /// <param name="graph">It has no cycle, and keeps to <see cref="Limits.BillLevels"/>.</param>
    public BillFlattener(AssemblyGraph graph)
    {
        this.graph = graph;
        int count = graph.Components.Count;
        kept = new BillLine[count][];
        bought = new Tally(count);
        needed = new double[count];
        foreach (int component in graph.PartsFirst.Where(own => graph.LinesOf(own).All(line => kept[line.Component] is not null)))
        {
            var lines = Flatten([new BillLine(component, 1)]);
            kept[component] = lines.Length <= MostLinesKept ? lines : null;
        }

        stock = new double[count];
        foreach (var (component, units) in Flatten([.. graph.Components.Select((own, k) => new BillLine(k, own.OnHand ?? 0))]))
        {
            stock[component] = units;
        }

        Steps = 0;
    }

    /// <summary>How many lines have been followed for the bills so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Returns a listed component as it is bought: its stock includes what is built into sub-assemblies in stock.</summary>
    public ComponentDraft AsBought(int index)
    {
        var component = graph.Components[index];
        return component.IsSubAssembly || stock[index] > 0
            ? component with { OnHand = stock[index], MaxPurchase = component.IsSubAssembly ? null : component.MaxPurchase }
            : component;
    }

    public BillLine[] Flatten(IReadOnlyList<PartDraft> parts) => Flatten(graph.Resolve(parts));

    private BillLine[] Flatten(BillLine[] lines)
    {
        Need(lines, 1);
        for (int height = Limits.BillLevels; height >= 0; height--)
        {
            foreach (int component in waitingByHeight[height])
            {
                Open(component, needed[component]);
                needed[component] = 0;
            }

            waitingByHeight[height].Clear();
        }

        return bought.Drain();
    }

    /// <summary>A count too small for a number stays above 0, so that it is refused and does not vanish.</summary>
    private static double Times(double count, double units) => Math.Max(count * units, double.Epsilon);

    private void Need(BillLine[] lines, double units)
    {
        Steps += lines.Length;
        foreach (var (component, count) in lines)
        {
            if (count > 0)
            {
                if (needed[component] == 0)
                {
                    waitingByHeight[graph.HeightOf(component)].Add(component);
                }

                needed[component] += Times(count, units);
            }
        }
    }

    private void Open(int component, double units)
    {
        if (kept[component] is { } lines)
        {
            Steps += lines.Length;
            foreach (var (part, count) in lines)
            {
                bought.Add(part, Times(count, units));
            }

            return;
        }

        if (graph.Components[component].IsBought)
        {
            bought.Add(component, units);
        }

        Need(graph.LinesOf(component), units);
    }

    /// <summary>Sums by component, which are cleared in the time that it takes to list them.</summary>
    private sealed class Tally(int components)
    {
        private readonly double[] sums = new double[components];
        private readonly List<int> used = [];

        public void Add(int component, double units)
        {
            if (sums[component] == 0)
            {
                used.Add(component);
            }

            sums[component] += units;
        }

        public BillLine[] Drain()
        {
            BillLine[] lines = [.. used.Select(component => new BillLine(component, sums[component]))];
            used.ForEach(component => sums[component] = 0);
            used.Clear();
            return lines;
        }
    }
}

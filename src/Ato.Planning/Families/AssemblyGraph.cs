namespace Ato.Planning.Families;

/// <summary>A line of a bill of materials, with its component's place in the family's list.</summary>
internal readonly record struct BillLine(int Component, double Count);

/// <summary>
/// Which listed components are made of which. It takes any draft, and leaves out the lines that name no component. It also leaves
/// out counts of 0, since those on the diagonal of a matrix are no cycle.
/// </summary>
internal sealed class AssemblyGraph
{
    private const int Unseen = -1;
    private const int OnPath = -2;

    private readonly Dictionary<string, int> indices = new(StringComparer.Ordinal);
    private readonly BillLine[][] lines;
    private readonly int[] heights;
    private readonly List<int> partsFirst = [];

    private AssemblyGraph(IReadOnlyList<ComponentDraft> components)
    {
        Components = components;
        foreach (var (index, component) in components.Index().Where(own => own.Item.Id is not null))
        {
            indices.TryAdd(component.Id!, index);
        }

        lines = [.. components.Select(component => Resolve(component.Parts ?? []))];
        heights = [.. components.Select(_ => Unseen)];
        for (int index = 0; index < components.Count && Cycle is null; index++)
        {
            Cycle = heights[index] == Unseen ? Descend(index) : null;
        }
    }

    public IReadOnlyList<ComponentDraft> Components { get; }

    /// <summary>Sub-assemblies of which each uses the next, and the last the first. With a cycle, there is no order or height.</summary>
    public int[]? Cycle { get; }

    /// <summary>All the components, each after its parts.</summary>
    public IReadOnlyList<int> PartsFirst => partsFirst;

    /// <summary>Returns null for a family with no sub-assemblies.</summary>
    public static AssemblyGraph? Of(FamilyDraft family) => family.Components.Any(c => c.IsSubAssembly) ? new(family.Components) : null;

    public int IndexOf(string id) => indices[id];

    public BillLine[] LinesOf(int component) => lines[component];

    /// <summary>Returns the levels of sub-assemblies in a component, with itself: 0 for one that is simply bought.</summary>
    public int HeightOf(int component) => heights[component];

    public BillLine[] Resolve(IReadOnlyList<PartDraft> parts) =>
    [
        .. parts.Select(part => new BillLine(indices.GetValueOrDefault(part.Component, -1), part.Count ?? 0))
            .Where(line => line.Component >= 0 && line.Count != 0),
    ];

    /// <summary>Walks depth first and returns the first cycle. It keeps its own stack, since a chain may hold every component.</summary>
    private int[]? Descend(int top)
    {
        List<(int Component, int Next)> path = [(top, 0)];
        heights[top] = OnPath;
        while (path.Count > 0)
        {
            var (component, next) = path[^1];
            if (next == lines[component].Length)
            {
                int below = next == 0 ? 0 : lines[component].Max(line => heights[line.Component]);
                heights[component] = Components[component].IsSubAssembly ? below + 1 : 0;
                partsFirst.Add(component);
                path.RemoveAt(path.Count - 1);
                continue;
            }

            path[^1] = (component, next + 1);
            int part = lines[component][next].Component;
            if (heights[part] == OnPath)
            {
                return [.. path.Select(step => step.Component).SkipWhile(own => own != part)];
            }

            if (heights[part] == Unseen)
            {
                heights[part] = OnPath;
                path.Add((part, 0));
            }
        }

        return null;
    }
}

namespace Ato.Planning.Families;

/// <summary>Builds a valid draft's components, and each product's whole bill of materials.</summary>
internal sealed class BillBuilder
{
    private readonly Func<string, ComponentDraft, Component> build;
    private readonly List<Component> components = [];
    private readonly Part? common;
    private readonly BillFlattener? flattener;
    private readonly IReadOnlyList<ComponentDraft> listed;

    // The line that was made last for each listed component. Products mostly use a component in the same count, and then share
    // one line, since a family may have millions.
    private readonly Dictionary<string, Part> lastLines = new(StringComparer.Ordinal);

    /// <param name="build">Builds a component from its id and its draft.</param>
    public BillBuilder(FamilyDraft draft, Func<string, ComponentDraft, Component> build)
    {
        this.build = build;
        listed = draft.Components;
        flattener = AssemblyGraph.Of(draft) is { } graph ? new BillFlattener(graph) : null;
        common = draft.Common is null ? null : Add(Component.CommonId, draft.Common);
        foreach (var (index, component) in listed.Index().Where(own => own.Item.IsBought))
        {
            lastLines[component.Id!] = Add(component.Id!, flattener?.AsBought(index) ?? component);
        }
    }

    /// <summary>The common component, the listed ones that are bought, and then the special ones of the products so far.</summary>
    public IReadOnlyList<Component> Components => components;

    public List<Part> PartsOf(ProductDraft product)
    {
        List<Part> parts = new(product.Parts.Count + 2);
        if (common is not null)
        {
            parts.Add(common);
        }

        var flat = flattener?.Flatten(product.Parts).Select(line => new PartDraft(listed[line.Component].Id!, line.Count));
        foreach (var (id, count) in flat ?? product.Parts.Where(part => part.Count > 0))
        {
            if (lastLines[id].Count != count)
            {
                lastLines[id] = lastLines[id] with { Count = count!.Value };
            }

            parts.Add(lastLines[id]);
        }

        if (product.Special is not null)
        {
            parts.Add(Add(product.Id!, product.Special));
        }

        return parts;
    }

    private Part Add(string id, ComponentDraft draft)
    {
        components.Add(build(id, draft));
        return new Part(components[^1], 1);
    }
}

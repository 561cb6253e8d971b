using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>A component of the draft, to which rows of stock and open orders can add.</summary>
/// <param name="item">Null for the common component.</param>
internal sealed class Supplied(string path, Item? item, ComponentDraft draft)
{
    public string Path => path;
    public Item? Item => item;
    public ComponentDraft Draft { get; set; } = draft;
}

/// <summary>The family's components by their names: the listed ones, the common one, and the products' special ones.</summary>
internal sealed class Supplies
{
    private readonly FamilyDraft family;
    private readonly Items items;
    private readonly Dictionary<string, Supplied> byPath = [];

    public Supplies(FamilyDraft family, Items items)
    {
        this.family = family;
        this.items = items;
        Add("/common", null, family.Common);
        foreach (var (index, component) in family.Components.Index())
        {
            Add($"/components/{index}", component.Id is null ? null : items.Components.Exact(component.Id), component);
        }

        foreach (var (index, product) in family.Products.Index())
        {
            Add($"/products/{index}", product.Id is null ? null : items.Products.Exact(product.Id), product.Special);
        }
    }

    public Supplied? Find(string name, Field field)
    {
        if (name == Component.CommonId && byPath.TryGetValue("/common", out var common))
        {
            return common;
        }

        return Of(items.Components.Exact(name)) ?? Of(items.Products.Exact(name))
            ?? Of(items.Components.Find(name, () => field.Place)) ?? Of(items.Products.Find(name, () => field.Place));

        Supplied? Of(Item? item) => item?.Path is null ? null : byPath.GetValueOrDefault(item.Path);
    }

    /// <summary>Whether a name is that of an item which the file lists, but which no product uses.</summary>
    public bool IsLeftOut(string name) => items.Components.Peek(name) is { Path: null };

    public bool IsProduct(string name) => items.Products.Peek(name) is not null;

    public string Suggestion(string name) => Words.Suggestion(name, items.Components.Ids.Concat(items.Products.Ids));

    /// <summary>Returns the family with all that was added.</summary>
    public FamilyDraft Family() => family with
    {
        Common = DraftAt("/common"),
        Components = [.. family.Components.Select((_, index) => DraftAt($"/components/{index}")!)],
        Products = [.. family.Products.Select((product, index) => product with { Special = DraftAt($"/products/{index}") })],
    };

    private ComponentDraft? DraftAt(string path) => byPath.GetValueOrDefault(path)?.Draft;

    private void Add(string path, Item? item, ComponentDraft? draft)
    {
        if (draft is not null)
        {
            byPath[path] = new Supplied(path, item, draft);
        }
    }
}

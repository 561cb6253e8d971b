using Ato.Files.Input;
using Ato.Files.Nightly;
using Ato.Files.Sheets;

namespace Ato.Files;

/// <summary>Today's costs, stock, open orders and terms: <c>feeds/components.csv</c>. It is read whole or not at all.</summary>
public sealed class ComponentFeed
{
    private const string Place = "with feeds/components.csv applied";

    private readonly Lazy<ILookup<string, FeedRow>> byId;

    private ComponentFeed(IReadOnlyList<FeedRow> rows, IReadOnlyList<string> warnings)
    {
        Rows = rows;
        Warnings = warnings;

        // A family's own row comes last, so that it wins.
        byId = new(() => rows.OrderBy(row => row.Family is not null).ToLookup(row => row.Values.Id!));
    }

    public static ComponentFeed Empty { get; } = new([], []);

    public IReadOnlyList<FeedRow> Rows { get; }
    public IReadOnlyList<string> Warnings { get; }

    /// <exception cref="InvalidInputException">Lists all that is wrong with the feed.</exception>
    public static ComponentFeed Parse(byte[] content)
    {
        ArgumentNullException.ThrowIfNull(content);
        ReadingLimits.CheckFileSize(content.Length);
        var (text, warnings) = TextDecoder.Decode(content, Accepted.Feed);
        var remarks = new Remarks(warnings);
        var rows = FeedTable.Read(CsvSheet.Open(text), remarks);
        return new ComponentFeed(rows, remarks.Warnings);
    }

    /// <summary>The rows that apply to a family.</summary>
    /// <param name="blobName">A row may name the family by this, by this without its extension, or by the family's own name.</param>
    public IEnumerable<FeedRow> RowsFor(Family family, string blobName)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(blobName);

        // A sub-assembly with no cost is only in the draft.
        var ids = family.Components.Select(component => component.Id).Union(family.Draft.Components.Select(component => component.Id!));
        return ids.SelectMany(id => RowsFor(id, family, blobName));
    }

    /// <summary>
    /// The family with the feed's values. A blank cell keeps the family's own. The feed's open orders for a component replace its own.
    /// </summary>
    /// <exception cref="InvalidInputException">With those values the family breaks a rule.</exception>
    public Family Apply(Family family, string blobName)
    {
        if (!RowsFor(family, blobName).Any())
        {
            return family;
        }

        var draft = family.Draft;
        draft = draft with
        {
            Common = draft.Common is null ? null : Update(draft.Common, Component.CommonId),
            Components = [.. draft.Components.Select(component => Update(component, component.Id!))],
            Products = [.. draft.Products.Select(UpdateOwnParts)],
        };
        var components = draft.Components.Concat(draft.Products.Select(product => product.Special)).Append(draft.Common);
        if (components.Sum(component => component?.OnOrder?.Count) > ReadingLimits.OpenOrders)
        {
            throw new InvalidInputException([new Problem("", ReadingLimits.TooManyOpenOrders, Place)]);
        }

        try
        {
            return Family.From(draft, family.Today, WarningsOfReading(family));
        }
        catch (InvalidInputException broken)
        {
            throw new InvalidInputException([.. broken.Problems.Select(problem => problem with { Place = Place })]);
        }

        ProductDraft UpdateOwnParts(ProductDraft product) =>
            product.Special is null ? product : product with { Special = Update(product.Special, product.Id!) };

        ComponentDraft Update(ComponentDraft component, string id) => Updated(component, RowsFor(id, family, blobName), family.TimeUnit);
    }

    /// <summary>A warning about the family's own values, such as an overdue order, must not outlive the value.</summary>
    private static IEnumerable<string> WarningsOfReading(Family family) =>
        family.Warnings.Count == 0 ? [] : family.Warnings.Except(Family.From(family.Draft, family.Today).Warnings);

    private static ComponentDraft Updated(ComponentDraft component, IEnumerable<FeedRow> rows, string? timeUnit)
    {
        // The rows for all families come first. The open orders of this family's own rows then replace theirs.
        foreach (var scope in rows.GroupBy(row => row.Family is null, row => row.ValuesIn(timeUnit)))
        {
            component = scope.Aggregate(component, Overlaid);
            if (scope.Any(values => values.OnOrder is not null))
            {
                OpenOrderDraft[] orders = [.. scope.SelectMany(values => values.OnOrder ?? [])];
                component = component with { OnOrder = orders.Length > 0 ? orders : null };
            }
        }

        // What can be bought new for less cannot be sold off for more.
        return component.Salvage > component.Cost ? component with { Salvage = component.Cost } : component;
    }

    private static ComponentDraft Overlaid(ComponentDraft component, ComponentDraft values)
    {
        // A holding and a holdingRate say the same thing, so either replaces both.
        if ((values.Holding ?? values.HoldingRate) is not null)
        {
            component = component with { Holding = null, HoldingRate = null };
        }

        foreach (var field in NumberFields.OfComponent)
        {
            if (field.Get(values) is { } value)
            {
                component = field.With(component, value);
            }
        }

        return component with { Supplier = values.Supplier ?? component.Supplier };
    }

    private IEnumerable<FeedRow> RowsFor(string id, Family family, string blobName) =>
        byId.Value[id].Where(row => row.Family is null || row.Family == blobName
            || row.Family == Path.ChangeExtension(blobName, null) || row.Family == family.Name);
}

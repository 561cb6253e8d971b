using System.Diagnostics;
using Ato.Files.Basics;
using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>The report's sections for <see cref="InsightTables"/>.</summary>
internal static class InsightSections
{
    /// <summary>The sections that bear on the purchase, and so come before the charts of the season.</summary>
    public static IReadOnlyList<string> Leading { get; } = ["sell-off", "risk", "changes", "caution", "limits"];

    public static IEnumerable<Section> Of(Plan plan, Family family) =>
        InsightTables.Of(plan, family)
            .SelectMany(table => table.Name == SheetNames.Tornado ? TornadoViews.Sections(plan, family, table) : [Of(plan, table)]);

    private static Section Of(Plan plan, Table table) => table.Name switch
    {
        SheetNames.SellOff => RiskSections.SellOff(table),
        SheetNames.Risk => RiskSections.Ranges(plan, table),
        SheetNames.OrderChanges => RiskSections.Changes(table),
        SheetNames.Caution => RiskSections.TradeOff(plan, table),
        SheetNames.Qualities => new("qualities", table.Name, Table: table)
        {
            Note = "The qualities at which these products, side by side, would have had the shares given.",
        },
        SheetNames.Limits => new("limits", "Purchasing limits", Table: InsightTables.PurchasingLimits(plan, FieldWords.Of))
        {
            Note = "A limit that binds holds the profit back."
                + (plan.HasMeans() ? "" : " The last column is the profit from one more unit of it."),
        },
        SheetNames.Gains => new("gains", "Against simpler plans", Table: table),
        SheetNames.Without => new("without", "What each product is worth", Table: table)
        {
            Note = "The profit lost when the rest are planned again without it."
                + (table.Rows.Count() < plan.Products.Count(own => own.SellUntil > 0) ? " These are those with the most revenue." : ""),
            IsHalf = true,
        },
        SheetNames.NearMisses => new("near", "Nearest to being offered", Table: table)
        {
            Note = "The cut is in the cost of that product alone.",
            IsHalf = true,
        },
        _ => throw new UnreachableException($"The table {table.Name} has no section."),
    };
}

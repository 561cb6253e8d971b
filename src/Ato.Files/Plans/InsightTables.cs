using System.ComponentModel;
using Ato.Files.Basics;
using Ato.Files.Plans;
using Ato.Files.Tables;

namespace Ato.Files;

/// <summary>
/// What only some plans have: the risk of uncertain demand, inferred qualities, purchasing limits and an explanation. The terminal,
/// the workbook and the report show the same tables.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class InsightTables
{
    /// <summary>The tables that have rows for this plan.</summary>
    public static IEnumerable<Table> Of(Plan plan, Family family)
    {
        Guard.PlanOfFamily(plan, family);
        var explanation = plan.Explanation;
        Table[] tables =
        [
            RiskTables.SellOff(plan, family),
            RiskTables.Ranges(plan),
            RiskTables.Changes(plan),
            RiskTables.TradeOff(plan),
            Qualities(plan, family),
            PurchasingLimits(plan, field => field),
            TableBuilder.For(SheetNames.Gains, explanation?.Gains ?? [])
                .Text("Instead of this plan", gain => gain.Over == "paper" ? "The paper's method" : "Everything, all season")
                .Whole("Profit", gain => gain.Profit)
                .Whole("This plan gains", gain => gain.Gain)
                .Build(),
            TableBuilder.For(SheetNames.Without, explanation?.Without ?? [])
                .Text("Without", product => product.Id)
                .Whole("Profit lost", product => product.ProfitLost)
                .Build(),
            TableBuilder.For(SheetNames.NearMisses, explanation?.NearMisses ?? [])
                .Text("Left out", product => product.Id)
                .Number("Unit cost", product => product.UnitCost)
                .Number("Cut that brings it in", product => product.CostCut)
                .Build(),
            TornadoViews.Table(plan, family),
        ];
        return tables.Where(table => table.Rows.Any());
    }

    private static Table Qualities(Plan plan, Family family)
    {
        var products = plan.Products.Zip(family.Draft.Products, (planned, given) => (Planned: planned, Given: given));
        return TableBuilder.For(SheetNames.Qualities, plan.QualitiesAreInferred ? products : [])
            .Text("Product", product => product.Planned.Id)
            .Number("Price", product => product.Planned.Price)
            .Percent("Share given", product => product.Given.Share)
            .Number("Quality", product => product.Planned.Quality)
            .Build();
    }

    /// <param name="nameOf">Names a limit's field. The workbook keeps the name that the family's own file has.</param>
    internal static Table PurchasingLimits(Plan plan, Func<string, string> nameOf)
    {
        var table = TableBuilder.For(SheetNames.Limits, (plan.Limits ?? []).OrderByDescending(limit => limit.Binding))
            .Text("Limit", limit => $"{limit.Component} {nameOf(limit.Kind)}".TrimStart())
            .Whole("Set at", limit => limit.Limit)
            .Whole("Used", limit => limit.Used)
            .Text("Binds", limit => limit.Binding ? "yes" : "no");
        if (!plan.HasMeans())
        {
            table.Number("One more adds", limit => limit.Worth);
        }

        return table.Build();
    }
}

namespace Ato.Files;

/// <summary>What only some plans have: inferred qualities, purchasing limits and an explanation. Terminal, workbook and report show the same tables.</summary>
public static class InsightTables
{
    /// <summary>Their names, which are also their sheets'.</summary>
    internal const string Qualities = "Inferred qualities", Limits = "Limits", Without = "Without each product", NearMisses = "Nearest left out", Gains = "Gains", Tornado = "Sensitivity";

    /// <summary>Those that have rows.</summary>
    public static IEnumerable<Table> Of(Plan plan, Family family)
    {
        var explanation = plan.Explanation;
        Table[] tables =
        [
            new(
                Qualities,
                [new("Product"), new("Price", ColumnKind.Number), new("Share given", ColumnKind.Percent), new("Quality", ColumnKind.Number)],
                plan.Products.Zip(family.Draft.Products).Where(_ => plan.QualitiesAreInferred).Select(p => new object?[] { p.First.Id, p.First.Price, p.Second.Share, p.First.Quality })),
            new(
                Limits,
                [new("Limit"), new("Set at", ColumnKind.Whole), new("Used", ColumnKind.Whole), new("Binds"), new("One more adds", ColumnKind.Number)],
                (plan.Limits ?? []).OrderBy(l => !l.Binding).Select(l => new object?[] { $"{l.Component} {l.Kind}".TrimStart(), l.Limit, l.Used, l.Binding ? "yes" : "no", l.Worth })),
            new(
                Gains,
                [new("Instead of this plan"), new("Profit", ColumnKind.Whole), new("This plan gains", ColumnKind.Whole)],
                (explanation?.Gains ?? []).Select(g => new object?[] { g.Over == "paper" ? "The paper's method" : "Everything, all season", g.Profit, g.Gain })),
            new(
                Without,
                [new("Without"), new("Profit lost", ColumnKind.Whole)],
                (explanation?.Without ?? []).Select(p => new object?[] { p.Id, p.ProfitLost })),
            new(
                NearMisses,
                [new("Left out"), new("Unit cost", ColumnKind.Number), new("Cut that brings it in", ColumnKind.Number)],
                (explanation?.NearMisses ?? []).Select(p => new object?[] { p.Id, p.UnitCost, p.CostCut })),
            new(
                Tornado,
                [new("Profit change if"), new("10% lower", ColumnKind.Whole), new("10% higher", ColumnKind.Whole)],
                (explanation?.Tornado ?? []).Select(bar => new object?[] { bar.Name, bar.Lower, bar.Higher })),
        ];
        return tables.Where(table => table.Rows.Any());
    }
}

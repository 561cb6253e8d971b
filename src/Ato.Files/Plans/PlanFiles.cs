namespace Ato.Files;

/// <summary>A plan as a file.</summary>
public static class PlanFiles
{
    /// <summary>The files that a run writes, by name.</summary>
    public static IReadOnlyDictionary<Format, string> Published { get; } = new Dictionary<Format, string>
    {
        [Format.Json] = "plan.json",
        [Format.Xlsx] = "plan.xlsx",
        [Format.Html] = "report.html",
    };

    /// <param name="family">The family that was planned. The workbook holds it too, to be edited and planned again.</param>
    public static byte[] Write(Plan plan, Family family, Format format) => format switch
    {
        Format.Json => Json.Write(plan),
        Format.Csv => CsvFile.Write(PlanTables.Purchases(plan, family)),
        Format.Xlsx => XlsxFile.Write([.. PlanTables.All(plan, family), .. FamilyTables.Of(family.Draft)]),
        _ => PlanReport.Of(plan, family).Render(),
    };
}

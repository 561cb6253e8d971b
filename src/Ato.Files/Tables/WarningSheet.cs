using Ato.Files.Basics;

namespace Ato.Files.Tables;

/// <summary>The warnings of a workbook that has no summary to hold them.</summary>
internal static class WarningSheet
{
    /// <summary>Adds a sheet of any warnings. It comes second, where its tab is in sight and programs still find the first sheet.</summary>
    public static Table[] Among(IReadOnlyList<Table> sheets, IReadOnlyList<string> warnings) => warnings.Count == 0
        ? [.. sheets]
        : [sheets[0], TableBuilder.For(SheetNames.Warnings, warnings).Prose("warning", warning => warning).Build(), .. sheets.Skip(1)];
}

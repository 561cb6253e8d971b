using System.Text.Json.Nodes;
using Ato.Files.Editing;

namespace Ato.Files.Checks;

/// <summary>A <see cref="FamilyCheck"/> for a page: it adds each problem's cell, the rows around it, and the family as read.</summary>
/// <param name="Family">The family as JSON, if it is valid.</param>
internal sealed record Validation(
    int FormatVersion,
    bool Valid,
    string? Name,
    string? Currency,
    string? TimeUnit,
    IReadOnlyList<string> Summary,
    IReadOnlyList<PlacedProblem> Problems,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<Excerpt> Excerpts,
    FileLayout Layout,
    IReadOnlyList<ProductCost> Products,
    JsonNode? Family)
{
    public static Validation OfFile(byte[] content, string? fileName, DateOnly today, Method method)
    {
        var validation = Of(FamilyCheck.Of(content, fileName, today, method));
        return validation with { Excerpts = validation.ExcerptsFrom(content, fileName) };
    }

    /// <summary>Edited sheets get no excerpts, since the caller has their cells.</summary>
    public static Validation OfSheets(byte[] json, DateOnly today, Method method) =>
        Of(FamilyCheck.Of(() => EditableFamily.Read(json, fileName: null), today, method));

    private static Validation Of(FamilyCheck check) => new(
        check.FormatVersion,
        check.Valid,
        check.Name,
        check.Currency,
        check.TimeUnit,
        check.Summary(),
        [.. check.Problems.Select(own => new PlacedProblem(own.Path, own.Detail, own.Place, CellAddress.Of(own.Place)))],
        check.Warnings,
        Excerpts: [],
        check.Layout,
        check.Products,
        check.ValidFamily is { } family ? JsonNode.Parse(FamilyJsonWriter.Write(family)) : null);

    private List<Excerpt> ExcerptsFrom(byte[] content, string? fileName)
    {
        CellAddress[] cells = [.. Problems.Select(problem => problem.Cell).OfType<CellAddress>()];
        CellAddress[] headers = [.. Layout.Tables.Select(table => CellAddress.Of(table.Place)).OfType<CellAddress>()];
        try
        {
            return cells.Length == 0
                ? []
                : FamilyFile.Open(content, fileName, (sheets, _) => Excerpt.Of(sheets, cells, headers), (_, _) => []);
        }
        catch (InvalidInputException)
        {
            // The file cannot be read as far as its problem, which then has only its place in words.
            return [];
        }
    }
}

/// <summary>A <see cref="Problem"/> with its cell, if it has one.</summary>
internal sealed record PlacedProblem(string Path, string Detail, string? Place, CellAddress? Cell);

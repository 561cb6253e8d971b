using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Checks each table's columns, once the draft shows which were read and which are needed.</summary>
internal static class ColumnChecks
{
    public static void Run(FoundContents found, FamilyDraft family)
    {
        var remarks = found.Remarks;
        var ofRows = remarks.Problems.ToList();
        remarks.Problems.Clear();
        string[] ofComponents = [.. NeededOfComponents(family)];
        foreach (var table in found.Tables.Where(table => table.Vocabulary != Vocabulary.Unknown || table.Uses.Count > 0))
        {
            var (path, required) = table.Vocabulary.Name switch
            {
                "products" => ("/products", ["id", "price", table.Has("unitsSold") ? "unitsSold" : "quality or share"]),
                "components" => ("/components", table == found.Tables.Find(other => other.Vocabulary == table.Vocabulary) ? ofComponents : ["id"]),
                "parts" => ("/parts", [table.Has("level") || table.Has("operation") ? "component" : "product", "component", "count"]),
                "stock" => ("/onHand", ["component", "onHand"]),
                "open orders" => ("/onOrder", ["component", "at or due date", "quantity"]),
                "points" => ("/customers/points", ["type", "fraction"]),
                "demand" => ("/demandProfile", ["from", "factor"]),
                _ => ("/parts", Array.Empty<string>()),
            };
            new TableCheck(table, remarks, path).Run([.. required.Distinct()], [.. table.Others]);
            WarnOfHidden(table, remarks);
        }

        // A fault in a header is often the cause of those in its rows, so it is listed first.
        ofRows.ForEach(problem => remarks.Problem(problem.Path, problem.Place, problem.Detail));
    }

    /// <summary>A cost or a holding may come from any of several tables, so a column is missed only if no component has one.</summary>
    private static IEnumerable<string> NeededOfComponents(FamilyDraft family)
    {
        var bought = family.Components.Where(component => component.Parts is null).ToList();
        yield return "id";
        if (bought.Count > 0 && bought.TrueForAll(component => component.Cost is null))
        {
            yield return "cost";
        }

        if (bought.Count > 0 && family.HoldingRate is null && bought.TrueForAll(component => component is { Holding: null, HoldingRate: null }))
        {
            yield return "holding or holdingRate";
        }
    }

    private static void WarnOfHidden(SheetTable table, Remarks remarks)
    {
        HashSet<int> read = [.. table.Columns.Chosen.Select(column => column.Header.Column), .. table.Uses.Keys];
        string[] hidden = [.. read.Where(table.Sheet.HiddenColumns.Contains).Order().Select(Sheet.Letters)];
        if (hidden.Length > 0)
        {
            remarks.Alert(table.Place, $"Hidden columns are read like any other: {Words.List(hidden, most: 8)}.");
        }
    }
}

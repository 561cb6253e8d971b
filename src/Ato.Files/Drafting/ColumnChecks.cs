using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Checks each table's columns, once the draft shows which were read and which are needed.</summary>
internal static class ColumnChecks
{
    public static void Run(FoundContents found, FamilyDraft family)
    {
        // A fault in a header is often the cause of those in its rows, so those are taken out here and listed again at the end.
        var remarks = found.Remarks;
        var ofRows = remarks.Problems.ToList();
        remarks.Problems.Clear();
        var firstOfComponents = found.Of(Vocabulary.Components).FirstOrDefault();
        foreach (var table in found.Tables.Where(table => table.Vocabulary != Vocabulary.Unknown || table.Uses.Count > 0))
        {
            var (path, required) = table == firstOfComponents ? ("/components", [.. NeededOfComponents(family)]) : NeededOf(table);
            new TableCheck(table, remarks, path).Run(required, [.. table.Others]);
            WarnOfHidden(table, remarks);
        }

        ofRows.ForEach(problem => remarks.Problem(problem.Path, problem.Place, problem.Detail));
    }

    /// <summary>The JSON pointer under which a table's problems are reported, and the columns that it must have.</summary>
    private static (string Path, string[] Keys) NeededOf(SheetTable table) => table.Vocabulary switch
    {
        var kind when kind == Vocabulary.Products =>
            ("/products", ["id", "price", table.Has("unitsSold") ? "unitsSold" : "quality or share"]),
        var kind when kind == Vocabulary.Components => ("/components", ["id"]),
        var kind when kind == Vocabulary.Parts =>
            ("/parts", table.Has("level") || table.Has("operation") ? ["component", "count"] : ["product", "component", "count"]),
        var kind when kind == Vocabulary.Stock => ("/onHand", ["component", "onHand"]),
        var kind when kind == Vocabulary.OpenOrders => ("/onOrder", ["component", "at or due date", "quantity"]),
        var kind when kind == Vocabulary.Points => ("/customers/points", ["type", "fraction"]),
        var kind when kind == Vocabulary.Demand => ("/demandProfile", ["from", "factor"]),
        var kind when kind == Vocabulary.CapacityProfile => ("/capacityProfile", ["from", "factor or capacity"]),
        var kind when kind == Vocabulary.CustomerOrders => ("/customerOrders", ["product", "at or due date", "quantity"]),
        var kind when kind == Vocabulary.Promotions =>
            ("/promotions", ["product", "from", table.Has("lastDay") ? "lastDay" : "until", "price or discount"]),
        _ => ("/parts", []),
    };

    /// <summary>A cost or a holding may come from any of several tables, so a column is missed only if no component has one.</summary>
    private static IEnumerable<string> NeededOfComponents(FamilyDraft family)
    {
        var bought = family.Components.Where(component => component.Parts is null).ToList();
        yield return "id";
        if (bought.Count > 0 && bought.TrueForAll(component => component.Cost is null))
        {
            yield return "cost";
        }

        bool lacksHolding = family.HoldingRate is null && bought.TrueForAll(component => component is { Holding: null, HoldingRate: null });
        if (bought.Count > 0 && lacksHolding)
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

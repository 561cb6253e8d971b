using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Finds the product that a customer order or a promotion is for.</summary>
internal sealed class SoldProducts(Items items, FieldReader reader, Remarks remarks)
{
    private readonly Dictionary<string, TableRow> foreign = [];

    /// <summary>Whether a row of an export is for another family. In the planner's own table, an unknown name is a slip.</summary>
    public bool IsForeign(TableRow row)
    {
        if (!OrderLines.AreExported(row.Table) || row.CellAt("product") is not { Fault: null } name
            || items.Products.Peek(name.Text) is not null)
        {
            return false;
        }

        foreign.TryAdd(name.Text, row);
        return true;
    }

    /// <summary>A name that is no product's comes back as it stands, for the family's rules to report.</summary>
    public string? IdIn(TableRow row, string path)
    {
        var field = row.At("product");
        return reader.Text(field, path) is { } name ? items.Products.Find(name, () => field!.Place)?.Id ?? name : null;
    }

    public void WarnOfForeign(string rows)
    {
        if (foreign.Count > 0)
        {
            string names = Words.List(foreign.Keys.Select(Words.Quote), most: 8);
            remarks.Alert(foreign.Values.First().Place, $"The {rows} for {names} are ignored, since the family has no such product.");
        }
    }
}

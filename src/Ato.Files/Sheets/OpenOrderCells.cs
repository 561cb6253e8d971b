namespace Ato.Files.Sheets;

/// <summary>The two cells of an open order that stands in its component's own row, in a family or in the feed.</summary>
internal static class OpenOrderCells
{
    /// <summary>Returns the row's order, no order for a quantity of 0, or null if the row does not say or cannot be read.</summary>
    /// <param name="path">The JSON pointer of the order.</param>
    public static OpenOrderDraft[]? Read(SheetTable table, KeptRow row, string path, FieldReader reader, Remarks remarks)
    {
        if (table.At(row, "onOrder") is not { } quantityField)
        {
            return null;
        }

        int before = remarks.Problems.Count;
        var dueField = table.At(row, "at");
        double? quantity = reader.Pieces(quantityField, $"{path}/quantity", key => table.At(row, key));
        if (quantity == 0)
        {
            return [];
        }

        var due = reader.Time(dueField, $"{path}/at");
        if (remarks.Problems.Count > before || (quantity is null && due is null))
        {
            return null;
        }

        if (quantity is not null && due is not null)
        {
            return [new OpenOrderDraft(due, quantity)];
        }

        if (quantity is null)
        {
            remarks.Problem(path, quantityField.Place, "The row has a due date but no quantity on order. Give one, or 0 for none.");
        }
        else
        {
            string advice = dueField is null ? " Add a column \"due\"." : "";
            remarks.Problem(path, (dueField ?? quantityField).Place, $"The quantity on order has no due date.{advice}");
        }

        return null;
    }
}

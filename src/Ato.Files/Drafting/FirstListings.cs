using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>An indented bill lists a shared sub-assembly wherever it is used. The first listing counts, and the rest must agree.</summary>
internal sealed class FirstListings(Remarks remarks)
{
    /// <summary>Two listings of one bill may differ by this fraction, from the order in which their counts were worked out.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Where each item's parts were first listed, and the range of its bill that they fill.</summary>
    private readonly Dictionary<Item, (TableRow Head, int Start, int Count)> firsts = [];

    /// <summary>Adds a listing to its parent's bill, or checks it against the one that is there.</summary>
    /// <param name="head">The row that opens the listing. Lines that have none are always added.</param>
    public void Add(Item parent, TableRow? head, Listing listing)
    {
        var bill = parent.Bill!;
        var totals = listing.Totals;
        if (totals.Count == 0)
        {
            return;
        }

        bool isNew = firsts.TryAdd(parent, (head ?? totals.Values.First().Row, bill.Parts.Count, totals.Count));
        if (!isNew && head is null && !MayJoin(parent, totals.Values.First().Row))
        {
            return;
        }

        if (isNew || head is null)
        {
            foreach (var (id, total) in totals)
            {
                bill.Add(id, total.Count, total.Row, total.Row.Table.Columns["component"]!.Header.Column);
            }

            return;
        }

        var (first, start, count) = firsts[parent];
        if (count != totals.Count || !Enumerable.Range(start, count).All(k => Agrees(bill.Parts[k])))
        {
            string detail = $"{Words.Quote(parent.Id!)} has other parts or counts here than in {first.Place}. It can have only one bill of "
                + "materials, with counts for one of it. Mark any other with no in a column \"active\".";
            remarks.Problem("/parts", head.Value.Place, detail);
        }

        bool Agrees(PartDraft part) => totals.TryGetValue(part.Component, out var total)
            && (total.Count == part.Count || Math.Abs(total.Count - part.Count ?? double.NaN) <= Tolerance * part.Count);
    }

    /// <summary>Sheets with names of their own, such as "BOM old" and "BOM new", may hold two versions of a bill or two halves.</summary>
    private bool MayJoin(Item parent, TableRow line)
    {
        var (first, later) = (firsts[parent].Head.Table, line.Table);
        if (first.Sheet == later.Sheet || !(first.IsBorrowed || later.IsBorrowed))
        {
            return true;
        }

        string detail = $"{Words.Quote(parent.Id!)} has parts on the sheets {Words.Quote(first.Sheet.Name!)} and "
            + $"{Words.Quote(later.Sheet.Name!)}. Leave one out with a setting such as \"sheet {later.Sheet.Name},ignore\", "
            + "or give both the value \"parts\" to read them together.";
        remarks.Problem("/parts", line.Place, detail);
        return false;
    }
}

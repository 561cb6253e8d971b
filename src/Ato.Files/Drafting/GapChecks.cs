using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Checks a whole draft for signs that a sheet was missed, or was read by mistake.</summary>
internal static class GapChecks
{
    public static void Run(FoundContents found, FamilyDraft family)
    {
        WarnOfBorrowed(found);
        if (found.Remarks.Problems.Count == 0)
        {
            CheckBillsWereFound(found, family);
            WarnOfUnvalued(family, found.Remarks);
        }
    }

    private static void WarnOfBorrowed(FoundContents found)
    {
        var sheets = found.Tables.Where(table => table.IsBorrowed && table.Vocabulary != Vocabulary.Unknown).DistinctBy(t => t.Sheet);
        foreach (var table in sheets.Where(table => !SheetRoles.HasKnownName(table.Sheet)))
        {
            var (name, kind) = (table.Sheet.Name!, table.Vocabulary.Name);
            string warning = $"The sheet {Words.Quote(name)} is read as {kind}, by its header alone. "
                + $"Confirm that with the setting \"sheet {name},{kind}\", or leave it out with \"sheet {name},ignore\".";
            found.Remarks.Alert(null, warning);
        }
    }

    /// <summary>Where components are listed and all products cost nothing, what was not read is likely to be their bill.</summary>
    private static void CheckBillsWereFound(FoundContents found, FamilyDraft family)
    {
        bool areAllFree = family.Common is null && family.Products.All(product => product is { Special: null, Parts.Count: 0 });
        bool hasUnread = found.HasUnreadSheet || found.Of(Vocabulary.Unknown).Count > 0;
        if (areAllFree && hasUnread && found.Of(Vocabulary.Components).Find(table => table.Rows.Count > 0) is { } table)
        {
            const string Detail = "The file lists components, but no product has parts or a cost, so no bill of materials was read. "
                + "It needs a header such as product, component, count, or a column for each component. "
                + "If it is on a sheet of its own, add the setting \"sheet NAME,parts\".";
            found.Remarks.Problem("/parts", table.Place, Detail);
        }
    }

    /// <summary>An ERP system exports a cost of 0 for an item that it has not valued.</summary>
    private static void WarnOfUnvalued(FamilyDraft family, Remarks remarks)
    {
        var free = family.Components.Where(component => component is { Cost: 0, Parts: null, Id: not null }).Select(c => c.Id!).ToList();
        if (free.Count == 0)
        {
            return;
        }

        var parts = family.Products.SelectMany(product => product.Parts).Concat(family.Components.SelectMany(c => c.Parts ?? []));
        string[] used = [.. parts.Where(part => part.Count > 0).Select(part => part.Component).Intersect(free)];
        if (used.Length > 0)
        {
            remarks.Alert(null, $"These parts cost 0, and are planned as free: {Words.List(used.Select(Words.Quote), most: 8)}. "
                + "If a cost or a bill of materials is missing, add it.");
        }
    }
}

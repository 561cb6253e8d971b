using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>The first step in reading a family from sheets. It finds the settings and the tables, and maps the tables' columns.</summary>
internal static class TableFinder
{
    /// <param name="warnings">Those from decoding the file.</param>
    /// <exception cref="InvalidInputException">The file passes a limit, or has no one table of products.</exception>
    public static FoundContents Find(IReadOnlyList<Sheet> sheets, IReadOnlyList<string> warnings)
    {
        var mappings = new Mappings();
        var found = Scan(sheets, warnings, mappings);
        if (mappings.CameLate)
        {
            found = Scan(sheets, warnings, mappings);
        }

        bool isLogit = found.Settings.Finish();
        TableKinds.Settle(found, mappings);
        if (isLogit)
        {
            found.Of(Vocabulary.Products).ForEach(table => table.AlsoRead(Vocabulary.LogitColumns));
        }

        mappings.WarnOfUnused(found.Remarks);
        CheckOneSheetOfProducts(found);
        return found;
    }

    private static FoundContents Scan(IReadOnlyList<Sheet> sheets, IReadOnlyList<string> warnings, Mappings mappings)
    {
        var found = new FoundContents(new Remarks(warnings));
        var roles = new SheetRoles(sheets, mappings);
        List<Sheet> unread = [];
        foreach (var sheet in sheets)
        {
            if (!roles.IsRead(sheet) || !new SheetScanner(sheet, roles.Of(sheet), found, mappings).Scan())
            {
                unread.Add(sheet);
            }
        }

        // A sheet with a name of the planner's own is read if it starts with a kind of table that no other sheet has given.
        Vocabulary[] lacking = [.. SheetRoles.Borrowable.Where(kind => !found.Tables.Exists(table => TableKinds.Gives(table, kind)))];
        foreach (var sheet in unread.Where(sheet => sheet.Name is not null && !roles.IsPassedOver(sheet)))
        {
            var kind = roles.FirstKind(sheet);
            if (roles.MayBorrow(sheet, kind, lacking))
            {
                found.HasUnreadSheet |= !new SheetScanner(sheet, roles.Of(sheet), found, mappings) { BorrowsFor = lacking }.Scan();
            }
            else
            {
                found.HasUnreadSheet |= sheet.Rows.Any();
                roles.WarnIgnored(sheet, kind, found.Remarks);
            }
        }

        return found;
    }

    private static void CheckOneSheetOfProducts(FoundContents found)
    {
        string?[] sheets = [.. found.Of(Vocabulary.Products).Select(table => table.Sheet.Name).Distinct()];
        if (sheets.Length == 0)
        {
            string detail = "The file has no table of products. It needs a header row such as: id, quality, price, cost, holding.";
            if (found.Of(Vocabulary.Unknown) is [var table, ..])
            {
                string headers = Words.List(table.Header.Cells.Select(header => Words.Quote(table.Written(header))), most: 8);
                detail += $" The header in {table.Place} is not recognised: {headers}. If it is that of the products, "
                    + $"say what each column gives with a setting, such as {TableCheck.Setting(table, table.Header[0], "id")}.";
            }

            throw new InvalidInputException("", detail);
        }

        if (sheets.Length > 1)
        {
            string detail = $"The sheets {Words.List(sheets.Select(name => Words.Quote(name!)))} each have a table of products. "
                + "Name the one to plan \"Products\", and keep the products on it alone.";
            throw new InvalidInputException("", detail);
        }
    }
}

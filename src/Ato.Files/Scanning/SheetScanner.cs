using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>Sorts the rows of one sheet into settings, tables and titles.</summary>
/// <param name="role">What the sheet's name announces.</param>
internal sealed class SheetScanner(Sheet sheet, Meaning? role, FoundContents found, Mappings mappings)
{
    private readonly LoneRows lone = new(sheet, found);

    /// <summary>The table that is being read, if any.</summary>
    private SheetTable? table;

    /// <summary>The upper row of a header in two rows, until the lower one is read.</summary>
    private Row? groups;

    /// <summary>The text of the row above, if it has only one.</summary>
    private string? title;

    private Row? previous;
    private bool hasTable;

    /// <summary>For a sheet that is not the family's own, the kinds of table to take from it. It then gives no settings.</summary>
    public IReadOnlyList<Vocabulary>? BorrowsFor { get; init; }

    /// <summary>What the title above a table announces. A firm name of the sheet comes before that.</summary>
    private Meaning? Role => SheetRoles.OfName(title)?.Weakened() is { } titled && role is not { IsWeak: false } ? titled : role;

    /// <returns>Whether the sheet holds a setting or a table.</returns>
    public bool Scan()
    {
        int settingsBefore = found.Settings.Count;
        Row? row = null;
        foreach (var next in sheet.Rows)
        {
            if (row is not null)
            {
                Take(row, next.Number == row.Number + 1 ? next : null);
            }

            row = next;
        }

        if (row is not null)
        {
            Take(row, null);
        }

        EndTable();
        return hasTable || found.Settings.Count > settingsBefore || mappings.AnyOn(sheet);
    }

    private static int KnownNames(Row row) => row.Cells.Count(cell => Vocabulary.KnowsHeader(cell.Text));

    private static bool HasNumber(Row row) => row.Cells.Any(cell => cell.LooksNumeric);

    /// <param name="next">The row just below, unless that is empty.</param>
    private void Take(Row row, Row? next)
    {
        if (sheet.Name is null && row.Cells.FirstOrDefault(cell => cell.Fault is not null) is { } broken)
        {
            throw new InvalidInputException([new Problem("", broken.Fault!, sheet.Place(row.Number, broken.Column))]);
        }

        bool afterGap = previous is null || row.Number > previous.Number + 1;
        int numbers = NumbersIn(row);
        if (table is not null && previous?.Number == table.Header.Number && !afterGap && HeaderRows.TryAddUnits(table, row))
        {
            found.CountLoose(sheet, row);
        }
        else if (IsData(row, numbers, afterGap))
        {
            KeepData(row);
        }
        else if (!TryHeader(row, next, numbers, afterGap))
        {
            TakeOther(row, next, numbers, afterGap);
        }

        if (row != groups)
        {
            title = row.Cells is [var only] ? only.Text : null;
        }

        previous = row;
    }

    /// <summary>Counts up to two. The date of an order or a promotion counts as a number.</summary>
    private int NumbersIn(Row row)
    {
        bool hasDates = table?.Vocabulary == Vocabulary.OpenOrders || table is { Vocabulary.IsOfSales: true };
        return row.Cells.Where(cell => cell.LooksNumeric || (hasDates && DateText.IsInDigits(cell.Text))).Take(2).Count();
    }

    /// <summary>Two numbers make a row of data, whatever its words: an id may be "budget", or start with #.</summary>
    private bool IsData(Row row, int numbers, bool afterGap)
    {
        if (table is null || groups is not null || (table.Vocabulary == Vocabulary.Unknown && SettingRows.StartsWithOne(row)))
        {
            return false;
        }

        bool needsOne = table.Vocabulary == Vocabulary.Parts || table.Vocabulary == Vocabulary.Stock;
        if (numbers < (needsOne ? 1 : 2))
        {
            return false;
        }

        // After an empty row, a row with numbers may still be a setting, or a header whose columns are named by numeric ids.
        bool isSetting = afterGap && row.Cells.Count == 2 && numbers == 1 && SettingRows.StartsWithOne(row);
        bool isHeader = afterGap && KnownNames(row) > 2 && table.Contradicts(row);
        return !isSetting && !isHeader;
    }

    private void KeepData(Row row)
    {
        lone.KeepIn(table!);
        found.Keep(table!, row);
    }

    private bool TryHeader(Row row, Row? next, int numbers, bool afterGap)
    {
        var header = Renamed(groups is null ? row : HeaderRows.Join(groups, row));
        var kind = Headers.KindOf(header.Row, Role);

        // In "name,Stock" both words are known, but no row of data follows.
        bool mayBeSetting = kind == Vocabulary.Stock || (kind == Vocabulary.Components && KnownNames(row) == 2);
        if (mayBeSetting && SettingRows.StartsWithOne(row) && (next is null || SettingRows.StartsWithOne(next) || !HasNumber(next)))
        {
            kind = null;
        }

        if (groups is null && numbers == 0 && next is not null && IsRowOfGroups(row, next, afterGap, isHeader: kind is not null))
        {
            found.CountLoose(sheet, row);
            groups = row;
            return true;
        }

        if (kind is not null)
        {
            StartTable(header, kind);
        }

        return kind is not null;
    }

    /// <summary>Whether a row is the upper one of a header in two rows.</summary>
    /// <param name="isHeader">Whether it could be a header by itself.</param>
    private bool IsRowOfGroups(Row row, Row next, bool afterGap, bool isHeader)
    {
        bool isIndented = row.Cells[0].Column > next.Cells[0].Column;
        bool mayOpenTable = row.Cells.Count > 1 && (afterGap || table is null);
        bool mayBeUpper = isHeader ? KnownNames(next) > KnownNames(row) : isIndented || mayOpenTable;
        if (!mayBeUpper)
        {
            return false;
        }

        bool isPair = row.Cells is [var name, var value, ..] && value.Column == name.Column + 1 && row.Cells.Count <= 3;
        bool standsAsSetting = !isIndented && table is null && row.Cells.Count == 2;
        bool mayBeSetting = isPair && !isHeader && (standsAsSetting || SettingRows.StartsWithOne(row));
        bool isComment = row.Cells[0].Text[0] == '#';
        if (mayBeSetting || isComment || Mappings.IsOne(row) || HasNumber(next))
        {
            return false;
        }

        return Headers.KindOf(Renamed(HeaderRows.Join(row, next)).Row, Role) is not null;
    }

    private void TakeOther(Row row, Row? next, int numbers, bool afterGap)
    {
        bool isOutside = table is null || afterGap;
        if (row.Cells[0].Text.StartsWith('#') && row.Cells[0].Fault is null)
        {
            found.CountLoose(sheet, row);
        }
        else if (isOutside && BorrowsFor is null && mappings.TryAdd(sheet, row, isLate: found.Tables.Count > 0 || sheet.Name is not null))
        {
            EndTable();
            found.CountLoose(sheet, row);
        }
        else if (numbers == 0 && next is not null && StartsUnknownTable(row, next, afterGap))
        {
            StartTable(Renamed(row), Vocabulary.Unknown);
        }
        else if (table is null || ((afterGap || table.Vocabulary == Vocabulary.Unknown) && SettingRows.StartsWithOne(row)))
        {
            EndTable();
            found.CountLoose(sheet, row);
            if (BorrowsFor is null)
            {
                found.Settings.Read(sheet, row);
            }
        }
        else if (row.Cells.Count == 1 && numbers == 0)
        {
            found.CountLoose(sheet, row);
            lone.Add(row, afterGap);
        }
        else
        {
            KeepData(row);
        }
    }

    /// <summary>Whether a row of words is a header that is not known. Within a table it must also be no row of that table.</summary>
    private bool StartsUnknownTable(Row row, Row next, bool afterGap)
    {
        if (row.Cells.Count < 2 || next.Cells.Count < 2 || !next.Cells.Any(Marks.IsCount) || SettingRows.StartsWithOne(next))
        {
            return false;
        }

        if (table is not null)
        {
            bool isSetApart = afterGap || lone.EndsAfterGap || title?[0] == '#';
            bool isSetting = row.Cells.Count == 2 && SettingRows.StartsWithOne(row);
            return isSetApart && !isSetting && (table.Vocabulary == Vocabulary.Unknown || table.Contradicts(row));
        }

        // Rows of two cells may be settings with names that are not known.
        return row.Cells.Count > 2 && next.Cells.Count > 2 && role?.Key != "settings" && Labels.Normal(row.Cells[1].Text) != "value"
            && Vocabulary.Settings.Find(row.Cells[0].Text) is null or { Key: "name" };
    }

    private RenamedRow Renamed(Row header) => mappings.Rename(header, sheet.Name, title, "");

    private void StartTable(RenamedRow header, Vocabulary kind)
    {
        lone.DropTitle();
        bool follows = table is not null;
        EndTable();
        found.CountHeader(sheet, header.Row);
        table = new SheetTable(sheet, header.Row, kind, header.Written)
        {
            IsBorrowed = BorrowsFor is not null,
            IsExport = BorrowsFor is not null || (SheetRoles.OfName(title) ?? role) is { IsWeak: true },
            Follows = follows,
            IsAnnounced = Headers.Announced(Role) == kind,
        };
        if (groups is not null)
        {
            HeaderRows.AddGroups(table, groups);
            groups = null;
        }

        hasTable = true;
        found.Tables.Add(table);
        if (BorrowsFor is not null && kind != Vocabulary.Unknown && !BorrowsFor.Any(wanted => TableKinds.Gives(table, wanted)))
        {
            found.Tables.RemoveAt(found.Tables.Count - 1);
            found.Remarks.Alert(table.Place, $"This table of {kind.Name} is ignored, since another sheet has them.");
        }
    }

    private void EndTable()
    {
        if (table is not null)
        {
            lone.Finish(table);
            table = null;
        }
    }
}

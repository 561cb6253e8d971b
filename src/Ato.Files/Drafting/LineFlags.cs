using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Tells the lines of a bill of materials that are not used: alternates, options, and those of an inactive bill.</summary>
internal sealed class LineFlags(Items items, Remarks remarks)
{
    private readonly Dictionary<(SheetTable Table, int Column), bool> marksAll = [];
    private readonly Dictionary<int, bool> numbersListing = [];
    private IEnumerable<TableRow> listing = [];
    private TableRow? first;
    private int skipped;

    /// <summary>Starts on the lines of one parent.</summary>
    public void Open(IEnumerable<TableRow> lines)
    {
        listing = lines;
        numbersListing.Clear();
    }

    /// <param name="head">The row that holds the fields of the line's whole bill.</param>
    public bool IsUsed(TableRow line, TableRow head)
    {
        bool isSpare = line.AllAt("alternate").Where(field => !MarksEveryLine(line.Table, field) && !NumbersListing(field)).Any(IsAlternate)
            || line.AllAt("alternateOf").Any(field => Marks.Flag(field.Cell!) != false)
            || line.AllAt("lineType").Any(IsOfSpareType)
            || head.AllAt("active").Any(IsInactive);
        if (isSpare)
        {
            first ??= line;
            skipped++;
        }

        return !isSpare;
    }

    public void Report()
    {
        if (first is { } row)
        {
            string count = Words.Count(skipped, "line");
            remarks.Warn(row.Place, $"Lines that are marked as alternate, optional or inactive are not used: {count} in all.");
        }
    }

    /// <summary>Not all lines can be alternates. Such a column more likely numbers whole bills, as SAP's "Alternative" does.</summary>
    private bool MarksEveryLine(SheetTable table, Field field)
    {
        if (marksAll.TryGetValue((table, field.Column), out bool all))
        {
            return all;
        }

        var lines = Enumerable.Range(0, table.Rows.Count).Select(index => new TableRow(table, index));
        all = lines.Where(line => line.CellAt("component") is not null)
            .All(line => table.CellAt(line.Row, field.Column) is { } cell && (cell.Value > 0 || Marks.Flag(cell) == true));
        if (all)
        {
            string warning = "This column marks every line, so it is ignored and all are used. "
                + $"If it numbers whole bills of materials, add the setting \"column {field.Label},version\".";
            remarks.Alert(field.Place, warning);
        }

        marksAll[(table, field.Column)] = all;
        return all;
    }

    /// <summary>The same holds for one parent, where an export gives no number in its top rows or for other parents.</summary>
    private bool NumbersListing(Field field)
    {
        if (!numbersListing.TryGetValue(field.Column, out bool all))
        {
            all = listing.All(line => line.Table.CellAt(line.Row, field.Column)?.Value > 0);
            numbersListing[field.Column] = all;
        }

        if (all && remarks.IsNew($"numbers a listing {field.Label}"))
        {
            string warning = "This column marks every line of a parent, and all such lines are used. "
                + $"If it numbers whole bills of materials, add the setting \"column {field.Label},version\".";
            remarks.Alert(field.Place, warning);
        }

        return all;
    }

    private bool IsOfSpareType(Field field)
    {
        string text = field.Cell!.Text;
        string? type = Vocabulary.TypesOfLine.FindWord(text);
        if (type is null && !Marks.IsBlank(text))
        {
            string warning = $"{Words.Quote(text)} is no known type of line, so the line is used. "
                + "To leave a line out, write no in a column \"active\".";
            remarks.Alert(field.Place, warning, topic: $"flag {field.Label}");
        }

        return type == "spare";
    }

    private bool IsInactive(Field field)
    {
        string text = field.Cell!.Text;
        bool? isActive = Marks.Flag(field.Cell) ?? (Vocabulary.TypesOfLine.FindWord(text) is { } type ? type == "used" : null);
        if (isActive is null)
        {
            string warning = $"{Words.Quote(text)} is neither yes nor no, so the line is used. Write no for a line that is not.";
            remarks.Alert(field.Place, warning, topic: $"flag {field.Label}");
        }

        return isActive == false && !Marks.IsBlank(text);
    }

    /// <summary>A cell that names another component says what could replace this line, which is itself used.</summary>
    private bool IsAlternate(Field field)
    {
        string text = field.Cell!.Text;
        if ((Marks.Flag(field.Cell) ?? (Vocabulary.TypesOfLine.FindWord(text) is { } type ? type == "spare" : null)) is { } answer)
        {
            return answer;
        }

        if (items.Components.Peek(text) is null)
        {
            string warning = $"{Words.Quote(text)} is neither yes nor no, so the line is used. Write yes for a line that is not.";
            remarks.Alert(field.Place, warning, topic: $"flag {field.Label}");
        }

        return false;
    }
}

using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Tells the lines of a bill of materials that are not used: alternates, options, and those of an inactive bill.</summary>
internal sealed class LineFlags(Items items, Remarks remarks)
{
    private TableRow? first;
    private int skipped;

    /// <param name="head">The row that holds the fields of the line's whole bill.</param>
    public bool IsUsed(TableRow line, TableRow head)
    {
        bool isSpare = line.AllAt("alternate").Any(IsAlternate)
            || line.AllAt("alternateOf").Any(field => Marks.Flag(field.Cell!) != false)
            || line.AllAt("lineType").Any(field => Vocabulary.TypesOfLine.FindWord(field.Cell!.Text) == "spare")
            || head.AllAt("active").Any(field => Marks.Flag(field.Cell!) == false && !Marks.IsBlank(field.Cell!.Text));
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

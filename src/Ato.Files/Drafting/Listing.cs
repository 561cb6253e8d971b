using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>All that a listing's lines use of one part.</summary>
/// <param name="Row">The first of those lines, or the one whose count is not valid.</param>
/// <param name="AreEqual">Whether they all have the same count.</param>
internal readonly record struct PartTotal(double? Count, TableRow Row, int Lines, bool AreEqual);

/// <summary>One listing of a parent's parts. A part that stands on several lines gets their sum.</summary>
internal sealed class Listing(Item parent, Remarks remarks)
{
    private TableRow? firstLine;

    /// <summary>By the parts' ids, in the order of their first lines.</summary>
    public Dictionary<string, PartTotal> Totals { get; } = [];

    public void Add(string id, double? count, TableRow row)
    {
        firstLine ??= row;
        WarnOfVersions(firstLine.Value, row);
        if (!Totals.TryGetValue(id, out var total))
        {
            Totals[id] = new PartTotal(count, row, Lines: 1, AreEqual: true);
            return;
        }

        ReportRepeat(id, total.Row, row);
        Totals[id] = (total.Count, count) switch
        {
            // A count that is missing or negative must stay so, for the rules to report it.
            (not >= 0, _) => total,
            (_, not >= 0) => new PartTotal(count, row, Lines: 1, AreEqual: false),
            _ => new PartTotal(total.Count + count, total.Row, total.Lines + 1, total.AreEqual && count == total.Count / total.Lines),
        };
    }

    /// <summary>An export may list a sub-assembly again under each product, so lines that all repeat may be one bill twice.</summary>
    public void CheckNotDoubled(bool isProduct)
    {
        if (Totals.Count < 2 || !Totals.Values.All(total => total is { Lines: > 1, AreEqual: true }))
        {
            return;
        }

        string detail = $"Every line of {Words.Quote(parent.Id!)} stands more than once, so its bill of materials may be listed twice. "
            + "Give it once, or add a column \"level\".";
        string place = Totals.Values.First().Row.Place;
        if (isProduct)
        {
            remarks.Alert(place, $"{detail} The lines are added up.", topic: "listed twice");
        }
        else
        {
            remarks.Problem("/parts", place, detail);
        }
    }

    private static IEnumerable<string> VersionOf(TableRow row) => row.AllAt("version").Select(field => field.Cell!.Text);

    /// <summary>A line with another version or date than its neighbours may have replaced one of them, or have expired.</summary>
    private void WarnOfVersions(TableRow first, TableRow row)
    {
        // A version that stands once, in the row that names the parent, holds for the lines below it.
        bool mayInherit = row.CellAt("product") is null && !VersionOf(row).Any();
        if (!row.Table.Has("version") || mayInherit || VersionOf(row).SequenceEqual(VersionOf(first)) || !remarks.IsNew("versions"))
        {
            return;
        }

        string warning = $"The lines of {Words.Quote(parent.Id!)} differ in their version, plant or dates, and all of them are used. "
            + "To leave one out, write no in a column \"active\".";
        remarks.Alert(row.Place, warning);
    }

    private void ReportRepeat(string id, TableRow earlier, TableRow row)
    {
        if (row.Table.Has("version") && !VersionOf(row).SequenceEqual(VersionOf(earlier)))
        {
            const string Advice = "Keep one version, or add a column \"active\" that says no for the others.";
            remarks.Problem("/parts", row.Place, $"{AlsoHas()}, under another version or date. {Advice}");
        }
        else if (remarks.IsNew("repeated line"))
        {
            remarks.Warn(row.Place, $"{AlsoHas()}. Repeated lines are added up.");
        }

        string AlsoHas() => $"{Words.Quote(parent.Id!)} also has {Words.Quote(id)} in row {earlier.Row.Number}";
    }
}

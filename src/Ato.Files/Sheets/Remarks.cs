namespace Ato.Files.Sheets;

/// <summary>The problems, warnings and conversions of one reading.</summary>
internal sealed class Remarks(IEnumerable<string> warnings)
{
    private const int MostOfAKind = 50;

    private readonly HashSet<string> topics = [];
    private int alerts;

    public List<Problem> Problems { get; } = [];
    public List<string> Warnings { get; } = [.. warnings];
    public List<string> Conversions { get; } = [];

    /// <summary>Whether more problems are known than will be listed, so that reading on is of no use.</summary>
    public bool IsFull => Problems.Count > InvalidInputException.MostProblems;

    public bool TakesWarnings => Warnings.Count - alerts <= MostOfAKind;

    public void Problem(string path, string? place, string detail)
    {
        if (!IsFull)
        {
            Problems.Add(new Problem(path, detail, place));
        }
    }

    /// <summary>Whether a topic comes up for the first time. What concerns a whole column is said only once.</summary>
    public bool IsNew(string topic) => topics.Add(topic);

    /// <param name="topic">A topic is warned of only once, where it first comes up.</param>
    public void Warn(string? place, string text, string? topic = null)
    {
        if (TakesWarnings && (topic is null || IsNew(topic)))
        {
            bool isListed = Warnings.Count - alerts < MostOfAKind;
            Warnings.Add(isListed ? Line(place, text) : "There are more warnings about the file than are listed.");
        }
    }

    /// <summary>Warns of something that may well change the plan. It comes before the other warnings, which cannot crowd it out.</summary>
    public void Alert(string? place, string text, string? topic = null)
    {
        if (alerts == MostOfAKind)
        {
            Warn(place, text, topic);
        }
        else if (topic is null || IsNew(topic))
        {
            Warnings.Insert(alerts++, Line(place, text));
        }
    }

    /// <summary>Notes a way in which values were changed or combined, for those who ask how the file was read.</summary>
    public void Convert(string? place, string text, string? topic = null)
    {
        if (Conversions.Count <= MostOfAKind && (topic is null || IsNew(topic)))
        {
            Conversions.Add(Conversions.Count < MostOfAKind ? Line(place, text) : "There are more conversions than are listed.");
        }
    }

    private static string Line(string? place, string text) =>
        Words.Printable(place is null ? text : $"{char.ToUpperInvariant(place[0])}{place[1..]}: {text}");
}

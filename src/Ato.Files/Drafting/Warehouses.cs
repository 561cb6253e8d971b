using System.Text.RegularExpressions;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Tells from a row's location and status whether its stock can be used, and whether it is the total of other rows.</summary>
internal sealed partial class Warehouses(Remarks remarks)
{
    /// <summary>A long list names few locations, each many times.</summary>
    private readonly Dictionary<string, string?> kinds = [];

    public bool IsTotal(TableRow row) => row.AllAt("location").Any(location => KindOf(location) == "total");

    /// <summary>Warns of stock that is left out, and of stock that is counted but may be of no use.</summary>
    public bool CanBeUsed(TableRow row) => row.AllAt("status").All(IsUsable) && row.AllAt("location").All(place => IsInUse(place, row));

    /// <summary>Goes by the steps of a path such as "Virtual Locations/Scrap" or "Rejected - Main", and then by single words.</summary>
    private static string? KindOf(string location)
    {
        string?[] steps = [.. Step().Split(location).Select(Vocabulary.KindsOfLocation.FindWord)];
        if (Array.Find(steps, kind => kind is "outside" or "unusable") is { } outOfUse)
        {
            return outOfUse;
        }

        string?[] words = [.. Word().Matches(location).Select(word => Vocabulary.WordsOfLocations.FindWord(word.Value))];
        if (steps.Contains("total") || words.Contains("total"))
        {
            return "total";
        }

        return words.Any(kind => kind is not null) ? "doubtful" : null;
    }

    [GeneratedRegex(@"[/(]| - ")]
    private static partial Regex Step();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    /// <summary>Null for a plain warehouse.</summary>
    private string? KindOf(Field location)
    {
        string text = location.Cell!.Text;
        if (!kinds.TryGetValue(text, out string? kind))
        {
            kind = text.Length < Labels.SentenceLength ? KindOf(text) : null;
            kinds[text] = kind;
        }

        return kind;
    }

    private bool IsUsable(Field status)
    {
        string text = status.Cell!.Text;
        if (Vocabulary.StatusesOfStock.FindWord(text) is not null)
        {
            remarks.Warn(status.Place, $"Stock with a status such as {Words.Quote(text)} is not counted.", topic: "unusable");
            return false;
        }

        if (Vocabulary.StatusesOfGoodStock.FindWord(text) is null && !Marks.IsBlank(text) && remarks.IsNew("doubtful status"))
        {
            remarks.Alert(status.Place, $"Stock with a status such as {Words.Quote(text)} is counted. Delete any that cannot be used.");
        }

        return true;
    }

    private bool IsInUse(Field location, TableRow row)
    {
        string? kind = KindOf(location);
        if (kind is not (null or "total") && remarks.IsNew($"location {kind}"))
        {
            string name = Words.Quote(location.Cell!.Text);
            string advice = row.Table.Vocabulary == Vocabulary.Stock
                ? $"To count every location, add the setting \"column {Vocabulary.Stock.Name}!{location.Label},ignore\"."
                : "To count it, rename the location.";
            string warning = kind == "doubtful"
                ? $"Stock in a location such as {name} is counted. Delete any that cannot be used, or that is also an open order."
                : $"Stock in {name} is not counted, since it is taken to be of no use or not yours. {advice}";
            remarks.Alert(location.Place, warning);
        }

        return kind is null or "total" or "doubtful";
    }
}

using System.Text;
using Ato.Files.Basics;

namespace Ato.Files.Sheets;

/// <summary>What a name stands for.</summary>
/// <param name="Tier">0 for a firm name, and higher for ever weaker ones.</param>
/// <param name="Rank">0 for the key's own name, and higher for less likely ones.</param>
/// <param name="Unit">The unit that the name implies.</param>
internal sealed record Meaning(string Key, int Tier, int Rank, string? Unit = null)
{
    public bool IsWeak => Tier > 0;

    public Meaning Weakened() => IsWeak ? this : this with { Tier = 1 };
}

/// <summary>Reads Resources/vocabulary.txt, whose first lines describe its form.</summary>
internal static class VocabularyFile
{
    private static readonly Dictionary<string, List<string>> Sections = Read();

    /// <summary>A section's names, in the order in which they stand.</summary>
    public static List<(string Name, Meaning Meaning)> Names(string section)
    {
        List<(string Name, Meaning Meaning)> names = [];
        foreach (string line in Sections[section])
        {
            if (line[0] == '+')
            {
                var included = Names(line.Trim('+', '|', ' '));
                names.AddRange(line[^1] == '|' ? included.Select(name => (name.Name, name.Meaning.Weakened())) : included);
            }
            else
            {
                AddLine(line, names);
            }
        }

        return names;
    }

    private static void AddLine(string line, List<(string Name, Meaning Meaning)> names)
    {
        string[] halves = line.Split(':');
        string key = halves[0];
        string[] tiers = halves.Length > 1 ? halves[1].Split('|') : [];
        int rank = names.Count(name => name.Meaning.Key == key);
        if (rank == 0)
        {
            names.Add((key, new Meaning(key, Math.Max(0, Array.FindIndex(tiers, tier => tier.Trim().Length > 0)), rank++)));
        }

        foreach (var (tier, list) in tiers.Index())
        {
            foreach (string name in list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                string[] nameAndUnit = name.Split('(', ')');
                names.Add((nameAndUnit[0], new Meaning(key, tier, rank++, nameAndUnit.ElementAtOrDefault(1))));
            }
        }
    }

    private static Dictionary<string, List<string>> Read()
    {
        Dictionary<string, List<string>> sections = [];
        List<string> lines = [];
        string text = Encoding.UTF8.GetString(Resources.Read("vocabulary.txt"));
        foreach (string line in text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (line[0] == '[')
            {
                lines = [];
                sections.Add(line.Trim('[', ']'), lines);
            }
            else if (line[0] == ' ')
            {
                lines[^1] += line;
            }
            else if (line[0] != '#')
            {
                lines.Add(line);
            }
        }

        return sections;
    }
}

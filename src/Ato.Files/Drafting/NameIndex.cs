using System.Text;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Finds the item that a cell or a header names. A name that could mean two items means none.</summary>
internal sealed class NameIndex(Remarks remarks)
{
    private readonly Dictionary<string, Item> ids = [];
    private readonly Dictionary<string, Alias?> aliases = [];
    private readonly Dictionary<string, Alias?> loose = [];

    public IEnumerable<string> Ids => ids.Keys;

    public Item? Exact(string text) => ids.GetValueOrDefault(text);

    public void Add(Item item)
    {
        if (item.Id is not null && ids.TryAdd(item.Id, item))
        {
            Note(loose, Loose(item.Id), new Alias(item, null));
        }
    }

    /// <summary>Adds another name for an item, such as its description beside its code.</summary>
    /// <param name="column">The table and the column that give it.</param>
    public void AddAlias(Item item, string name, (SheetTable Table, int Index) column)
    {
        Note(aliases, name, new Alias(item, column));
        Note(loose, Loose(name), new Alias(item, column));
    }

    /// <summary>Finds an item without noting that it was used.</summary>
    public Item? Peek(string text) => Exact(text) ?? Search(text)?.Item;

    /// <summary>Finds an item by its id, by another of its names, or by either in another case or spacing.</summary>
    public Item? Find(string text, Func<string> place)
    {
        if (Exact(text) is { } exact)
        {
            return exact;
        }

        if (Search(text) is not var (item, column))
        {
            return null;
        }

        column?.Table.Uses.TryAdd(column.Value.Index, "another name");
        if (remarks.IsNew(column is null ? "spelling" : "alias"))
        {
            remarks.Convert(place(), $"Names such as {Words.Quote(text)} are read as the item with the id {Words.Quote(item.Id ?? "")}.");
        }

        return item;
    }

    private static void Note(Dictionary<string, Alias?> names, string name, Alias alias)
    {
        if (!names.TryAdd(name, alias) && names[name]?.Item != alias.Item)
        {
            names[name] = null;
        }
    }

    /// <summary>A name without its case, spaces, dashes and underscores. Those between digits stay, since 1-12 is not 11-2.</summary>
    private static string Loose(string name)
    {
        var kept = new StringBuilder(name.Length);
        bool isParted = false;
        foreach (char c in Composed(name).ToUpperInvariant())
        {
            if (char.IsWhiteSpace(c) || c is '_' or '-')
            {
                isParted = true;
                continue;
            }

            if (isParted && char.IsDigit(c) && kept.Length > 0 && char.IsDigit(kept[^1]))
            {
                kept.Append(' ');
            }

            kept.Append(c);
            isParted = false;
        }

        return kept.ToString();
    }

    /// <summary>Joins letters with their accents. Normalising throws on U+FFFE, and on a name that was cut in a surrogate pair.</summary>
    private static string Composed(string name) => Ascii.IsValid(name)
        ? name
        : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(name)).Replace('\uFFFE', '\uFFFD').Normalize(NormalizationForm.FormC);

    /// <summary>Exports show an item as "[CODE] Name" or "CODE | Name".</summary>
    private static string[] Halves(string text)
    {
        if (text[0] == '[' && text.IndexOf(']', StringComparison.Ordinal) is > 1 and var end)
        {
            return [text[1..end], text[(end + 1)..].Trim()];
        }

        return text.Contains(" | ", StringComparison.Ordinal) ? text.Split(" | ") : [];
    }

    private Alias? Search(string text) =>
        text.Length > Limits.TextLength ? null : Whole(text) ?? Halves(text).Select(OfHalf).OfType<Alias>().FirstOrDefault();

    private Alias? OfHalf(string half) => Exact(half) is { } item ? new Alias(item, null) : Whole(half);

    private Alias? Whole(string text) => aliases.TryGetValue(text, out var alias) ? alias : loose.GetValueOrDefault(Loose(text));

    private sealed record Alias(Item Item, (SheetTable Table, int Index)? Column);
}

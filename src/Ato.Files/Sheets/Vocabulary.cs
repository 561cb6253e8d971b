namespace Ato.Files.Sheets;

/// <summary>The names that people give to one kind of column, setting or word, and the key that each stands for.</summary>
internal sealed class Vocabulary
{
    /// <summary>The key of a column that is known to be of no use, or that a setting leaves out.</summary>
    public const string Ignore = "ignore";

    private readonly Dictionary<string, Meaning[]> names = [];

    private Vocabulary(string section)
        : this(section, VocabularyFile.Names(section))
    {
    }

    private Vocabulary(string name, IEnumerable<(string Name, Meaning Meaning)> meanings)
    {
        Name = name;
        foreach (var (label, meaning) in meanings)
        {
            string normal = Labels.Normal(label);
            var known = names.GetValueOrDefault(normal, []);
            if (!Array.Exists(known, other => other.Key == meaning.Key))
            {
                names[normal] = [.. known, meaning];
            }
        }
    }

    public static Vocabulary Products { get; } = new("products") { Doubtful = new("terms of a supplier") };
    public static Vocabulary Components { get; } = new("components") { Doubtful = new("doubtful components") };
    public static Vocabulary Parts { get; } = new("parts")
    {
        OfLines = new("lines of parts"),
        OfHeads = new("heads of parts"),
        Doubtful = new("doubtful parts"),
    };

    /// <summary>Says which item each operation makes, for bills of materials that are kept by operation.</summary>
    public static Vocabulary Operations { get; } = new("operations");

    public static Vocabulary Stock { get; } = new("stock");
    public static Vocabulary Points { get; } = new("points");
    public static Vocabulary Demand { get; } = new("demand");
    public static Vocabulary OpenOrders { get; } = new("open orders") { OfLines = new("open orders") };
    public static Vocabulary CustomerOrders { get; } = new("customer orders") { OfLines = new("customer orders") };
    public static Vocabulary Promotions { get; } = new("promotions");
    public static Vocabulary CapacityProfile { get; } = new("capacity profile");

    /// <summary>A table whose header is not known. Its cells may still show what it is.</summary>
    public static Vocabulary Unknown { get; } = new("unknown", []);

    /// <summary>A planner's own purchase list. The keys from orderBy on are of the lists that ato writes, and show an edit.</summary>
    public static Vocabulary Purchases { get; } = new("purchases");

    /// <summary>The nightly feed: components, each perhaps of one family only.</summary>
    public static Vocabulary Feed { get; } = new("feed");

    /// <summary>Settings go by their JSON pointer without its first slash.</summary>
    public static Vocabulary Settings { get; } = new("settings", [.. VocabularyFile.Names("settings"), .. CommonSettings()]);

    /// <summary>Any sheet may have such labels for other ends, so they count only in a file that chooses logit customers.</summary>
    public static Vocabulary LogitSettings { get; } = new("logit settings");

    /// <summary>The products' columns that count only in a file that chooses logit customers.</summary>
    public static Vocabulary LogitColumns { get; } = new("logit columns");

    public static Vocabulary Sheets { get; } = new("sheets");
    public static Vocabulary MarksOfLines { get; } = new("marks of lines");
    public static Vocabulary Answers { get; } = new("answers");
    public static Vocabulary TypesOfLine { get; } = new("types of line");
    public static Vocabulary StatusesOfOrders { get; } = new("statuses of orders");
    public static Vocabulary StatusesOfSales { get; } = new("statuses of sales");
    public static Vocabulary StatusesOfStock { get; } = new("statuses of stock");
    public static Vocabulary StatusesOfGoodStock { get; } = new("statuses of good stock");
    public static Vocabulary KindsOfLocation { get; } = new("kinds of location");
    public static Vocabulary WordsOfLocations { get; } = new("words of locations");

    public static Vocabulary TermsOfASupplier { get; } = new("terms of a supplier");

    public static Vocabulary PlainWords { get; } = new("plain words");

    public static Vocabulary Measures { get; } = new("measures");

    public string Name { get; }

    /// <summary>In an export of documents with their lines, the names of the lines' columns.</summary>
    public Vocabulary? OfLines { get; private init; }

    /// <summary>In such an export, the names of the other columns, if they are not the usual ones.</summary>
    public Vocabulary? OfHeads { get; private init; }

    /// <summary>The names that may or may not stand for a key. Their columns are not read, and the user is told.</summary>
    public Vocabulary? Doubtful { get; private init; }

    public IEnumerable<string> FirmKeys => names.Values.Where(all => !all[0].IsWeak).Select(all => all[0].Key).Distinct();

    public bool IsOfCalendar => this == Demand || this == OpenOrders || this == CapacityProfile || IsOfSales;

    public bool IsOfSales => this == CustomerOrders || this == Promotions;

    /// <summary>The names to tell a delimiter by. Those of points, promotions and the like are too short for that.</summary>
    private static Vocabulary Usual { get; } = Union(Products, Components, Parts, Stock, Demand, OpenOrders, Settings, Feed);

    private static Vocabulary All { get; } = Union(Usual, Points, CustomerOrders, Promotions, CapacityProfile);

    public static bool Knows(string label) => Usual.Find(label) is not null;

    public static bool KnowsHeader(string label) => All.Find(label) is not null || OfALine(label) is not null;

    /// <summary>Whether a label is a known name as it stands, with no unit taken off.</summary>
    public static bool KnowsWhole(string label) => All.FindWord(label) is not null;

    /// <summary>Whether a key's cells name something, so that several columns may give it, each in its own way.</summary>
    public static bool IsName(string key) =>
        key is "id" or "product" or "component" or "family" or "supplier" or "segment" or "location" or "operation"
            or "customer" or "salesOrder";

    /// <summary>Whether a key's cells hold a number of time units or a date.</summary>
    public static bool IsTime(string key) => key is "at" or "from" or "until" or "lastDay" or "availableFrom";

    /// <summary>Whether each of several columns for a key has its say.</summary>
    public static bool IsFlag(string key) => key is "alternate" or "alternateOf" or "active" or "lineType" or "version" or "status";

    /// <summary>Whether a key's cells never hold a number, whatever they look like.</summary>
    public static bool IsText(string key) => IsName(key) || IsFlag(key) || key is "unit" or "level" or "costCurrency" or "asOf" or Ignore;

    /// <summary>Returns the "Qty" of "Qty (Items)" or "BoM Lines/Qty", or null if the label has no such mark.</summary>
    public static string? OfALine(string label) =>
        Labels.Qualified(label) is var (qualifier, name) && MarksOfLines.FindWord(qualifier) is not null ? name : null;

    /// <summary>The likeliest meaning of a label.</summary>
    public Meaning? Find(string label) => MeaningsOf(label) is [var first, ..] ? first : null;

    /// <summary>The key that a word in a cell stands for.</summary>
    public string? FindWord(string text) => text.Length < Labels.SentenceLength && Whole(text) is [var first, ..] ? first.Key : null;

    /// <summary>All that a label can mean, with or without its unit. The likeliest comes first.</summary>
    public Meaning[] MeaningsOf(string label)
    {
        if (label.Length >= Labels.SentenceLength)
        {
            return [];
        }

        var whole = Whole(label);
        if (whole is [{ IsWeak: false }, ..] || !Labels.MayHaveUnit(label))
        {
            return whole;
        }

        // "Price/unit" is a price, although "Price unit" is not.
        string name = Labels.WithoutUnit(label);
        var bare = Whole(name);
        if (bare is [{ IsWeak: false }, ..] || whole.Length == 0)
        {
            return bare.Length > 0 ? bare : Array.ConvertAll(Whole(Labels.Core(name)), meaning => meaning.Weakened());
        }

        return whole;
    }

    /// <summary>The keys that a row's cells name.</summary>
    public HashSet<string> KeysIn(Row row) => [.. row.Cells.Select(cell => Find(cell.Text)?.Key).OfType<string>()];

    /// <summary>The key that an unknown label most likely misspells.</summary>
    public string? Nearest(string label)
    {
        if (label.Length >= Labels.SentenceLength)
        {
            return null;
        }

        // Almost any short word is near a name of up to three letters, so those names are never suggested.
        var firm = names.Where(name => name.Key.Length > 3 && !name.Value[0].IsWeak).Select(name => name.Key);
        return Words.Nearest(Labels.Normal(Labels.WithoutUnit(label)), firm) is { } nearest ? names[nearest][0].Key : null;
    }

    private static Vocabulary Union(params Vocabulary[] all)
    {
        var union = new Vocabulary("all", []);
        foreach (var (name, meanings) in all.SelectMany(vocabulary => vocabulary.names))
        {
            union.names.TryAdd(name, meanings);
        }

        return union;
    }

    private static IEnumerable<(string, Meaning)> CommonSettings() =>
        from name in VocabularyFile.Names("component fields")
        from prefix in (string[])["common ", "common component "]
        select (prefix + name.Name, name.Meaning with { Key = $"common/{name.Meaning.Key}" });

    /// <summary>Looks up the label's normal form without making a string, since any cell may be a label.</summary>
    private Meaning[] Whole(string label)
    {
        Span<char> normal = stackalloc char[label.Length];
        return names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(Labels.Normal(label, normal), out var found) ? found : [];
    }
}

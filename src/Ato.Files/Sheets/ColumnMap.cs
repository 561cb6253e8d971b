namespace Ato.Files.Sheets;

/// <summary>A header, and what it is taken to mean.</summary>
/// <param name="IsOfLine">Whether the header marks it as a column of a document's lines.</param>
internal sealed record MappedColumn(Cell Header, Meaning Meaning, bool IsOfLine = false);

/// <summary>Decides which column gives each key of a vocabulary.</summary>
internal sealed class ColumnMap
{
    /// <summary>No more columns than this are tried as names of one item, so that a wide table stays cheap to read.</summary>
    public const int MostNames = 16;

    /// <summary>The tier of a column that a setting maps, which comes before all others.</summary>
    private const int SetByUser = -1;

    private readonly Dictionary<string, MappedColumn> chosen = [];
    private readonly Func<Cell, bool>? isRenamed;
    private readonly Func<Cell, bool?>? hasNumbers;
    private readonly Func<Cell, bool>? hasAnswers;
    private List<MappedColumn> losers = [];

    /// <summary>The losers by key, since each row asks for them. It is made again after they change.</summary>
    private ILookup<string, MappedColumn>? losersByKey;

    /// <param name="isRenamed">Whether a setting has given a column its header.</param>
    /// <param name="hasNumbers">Whether a column holds numbers or words, once its rows are known. It is null for an empty one.</param>
    /// <param name="hasAnswers">Whether a column holds only yes and no, once its rows are known.</param>
    public ColumnMap(
        IReadOnlyList<Cell> headers,
        Vocabulary vocabulary,
        Func<Cell, bool>? isRenamed = null,
        Func<Cell, bool?>? hasNumbers = null,
        Func<Cell, bool>? hasAnswers = null)
    {
        this.isRenamed = isRenamed;
        this.hasNumbers = hasNumbers;
        this.hasAnswers = hasAnswers;
        string listed = vocabulary.IsOfSales ? "product" : "component";
        HasLines = vocabulary.OfLines is { } lines
            && headers.Any(header => Vocabulary.OfALine(header.Text) is { } name && lines.Find(name)?.Key == listed);
        Add(headers, vocabulary);

        // Beside a component's other fields, a due date means something only with a quantity on order.
        if (!vocabulary.IsOfCalendar && vocabulary != Vocabulary.Purchases && !Has("onOrder"))
        {
            Remove("at");
        }
    }

    /// <summary>Whether the table is an export of documents, each with its lines below it.</summary>
    public bool HasLines { get; }

    public IReadOnlyCollection<string> Keys => chosen.Keys;
    public IEnumerable<MappedColumn> Chosen => chosen.Values;

    /// <summary>The columns that stand for a key which another column gives.</summary>
    public IReadOnlyList<MappedColumn> Losers => losers;

    public MappedColumn? this[string key] => chosen.GetValueOrDefault(key);

    public bool Has(string key) => chosen.ContainsKey(key);

    public bool HasFirm(string key) => this[key] is { Meaning.IsWeak: false };

    /// <summary>Every column that stands for a key, the chosen one first.</summary>
    public IEnumerable<MappedColumn> AllOf(string key)
    {
        losersByKey ??= losers.ToLookup(loser => loser.Meaning.Key);
        return this[key] is { } first ? losersByKey[key].Prepend(first) : [];
    }

    /// <summary>
    /// Whether a loser has as good a claim as the chosen column. Of "SKU" and "Name" the likelier is the id, but two prices are a
    /// choice that only the user can make.
    /// </summary>
    public bool IsRival(MappedColumn loser)
    {
        var (key, tier, rank, _) = loser.Meaning;
        var winner = chosen[key];
        bool isOutranked = winner.Meaning.Tier != tier || winner.IsOfLine != loser.IsOfLine;
        bool mayRepeat = Vocabulary.IsFlag(key) || (tier > 0 && Vocabulary.IsText(key));
        if (isOutranked || mayRepeat)
        {
            return false;
        }

        return winner.Meaning.Rank == rank || (winner.Meaning.Rank > 0 && !Vocabulary.IsName(key));
    }

    /// <summary>Matches further headers. The keys that have a column keep it.</summary>
    public void Add(IEnumerable<Cell> headers, Vocabulary vocabulary)
    {
        var candidates = headers.Select(header => CandidateOf(header, vocabulary)).OfType<Candidate>()
            .OrderBy(candidate => (!candidate.IsOfLine, candidate.Meanings[0].Tier, candidate.Meanings[0].Rank))
            .ToList();
        var byColumn = candidates.ToDictionary(candidate => candidate.Header.Column);
        foreach (var loser in candidates.FindAll(candidate => !chosen.TryAdd(candidate.Meanings[0].Key, candidate.As(0))))
        {
            if (!TryLaterMeaning(loser) && !TrySwap(loser, byColumn))
            {
                losers.Add(loser.As(0));
            }
        }

        losersByKey = null;
        Remove(Vocabulary.Ignore);
    }

    /// <summary>Makes one of a key's other columns the chosen one.</summary>
    public void Choose(MappedColumn column)
    {
        var former = chosen[column.Meaning.Key];
        chosen[column.Meaning.Key] = column;
        losers = [.. losers.Select(loser => loser == column ? former : loser)];
        losersByKey = null;
    }

    /// <summary>Lets the column of one key give another.</summary>
    public void Move(string from, string to)
    {
        if (this[from] is { } column)
        {
            Remove(from);
            chosen[to] = column with { Meaning = column.Meaning with { Key = to } };
        }
    }

    /// <summary>Takes a key's meaning from all of its columns.</summary>
    public void Remove(string key)
    {
        chosen.Remove(key);
        losers.RemoveAll(loser => loser.Meaning.Key == key);
        losersByKey = null;
    }

    /// <summary>A column "Component" or "Multiple" of yes and no only says whether the item is one.</summary>
    private static bool TakesNoAnswers(Meaning meaning) => meaning.IsWeak
        ? !Vocabulary.IsFlag(meaning.Key) && meaning.Key != "count"
        : meaning is { Key: "id" or "component", Rank: > 0 };

    private Candidate? CandidateOf(Cell header, Vocabulary vocabulary)
    {
        string? ofLine = HasLines ? Vocabulary.OfALine(header.Text) : null;
        var meanings = ofLine is not null
            ? vocabulary.OfLines!.MeaningsOf(ofLine)
            : (HasLines ? vocabulary.OfHeads ?? vocabulary : vocabulary).MeaningsOf(header.Text);
        if (meanings.Length > 0 && isRenamed?.Invoke(header) == true)
        {
            meanings = [meanings[0] with { Tier = SetByUser }];
        }
        else if (ofLine is not null && !vocabulary.IsOfSales && meanings is [{ Key: "product" or "version" }, ..])
        {
            // A line may name its own part's bill, which is not the bill that the line belongs to.
            return null;
        }
        else if (meanings is [var first, ..] && TakesNoAnswers(first) && hasAnswers?.Invoke(header) == true)
        {
            return null;
        }
        else if (meanings.Length > 1 || meanings is [{ IsWeak: true }])
        {
            // "Units" is a count if it holds numbers, and their unit if it holds words.
            var fitting = Array.FindAll(meanings, meaning => Fits(header, meaning.Key));
            meanings = fitting.Length > 0 || meanings[0].IsWeak ? fitting : meanings;
        }

        return meanings.Length == 0 ? null : new Candidate(header, meanings, ofLine is not null);
    }

    private bool Fits(Cell header, string key) => key switch
    {
        "unit" or "costCurrency" => hasNumbers?.Invoke(header) != true,
        "priceUnit" => true,
        _ => Vocabulary.IsText(key) || Vocabulary.IsTime(key) || hasNumbers?.Invoke(header) != false,
    };

    private bool TryLaterMeaning(Candidate candidate) =>
        Enumerable.Range(1, candidate.Meanings.Length - 1).Any(k => chosen.TryAdd(candidate.Meanings[k].Key, candidate.As(k)));

    /// <summary>Moves the winner to a later meaning, if it has one. "SKU" is the product, but beside "Parent SKU" the component.</summary>
    private bool TrySwap(Candidate loser, Dictionary<int, Candidate> byColumn)
    {
        var winner = byColumn.GetValueOrDefault(chosen[loser.Meanings[0].Key].Header.Column);
        if (!loser.Meanings[0].IsWeak || winner is null || !TryLaterMeaning(winner))
        {
            return false;
        }

        chosen[loser.Meanings[0].Key] = loser.As(0);
        return true;
    }

    private sealed record Candidate(Cell Header, Meaning[] Meanings, bool IsOfLine)
    {
        public MappedColumn As(int meaning) => new(Header, Meanings[meaning], IsOfLine);
    }
}

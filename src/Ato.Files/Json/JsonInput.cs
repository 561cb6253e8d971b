using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ato.Files;

/// <summary>Reads values out of JSON that a person wrote, noting each fault with its pointer and carrying on.</summary>
internal sealed partial class JsonInput
{
    private static readonly JsonDocumentOptions Options = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    public List<Problem> Problems { get; } = [];

    /// <summary>Parses the text, whose root must be an object, and hands that to <paramref name="read"/>.</summary>
    /// <exception cref="InvalidInputException">The text is not JSON.</exception>
    public static T Parse<T>(string text, Func<JsonElement, T> read)
    {
        // Python and JavaScript tools write NaN and Infinity bare. Quoted, they are reported beside the other problems.
        if (text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal))
        {
            text = StringOrNonFinite().Replace(text, match => match.ValueSpan[0] is '"' or '/' ? match.Value : $"\"{match.Value}\"");
        }

        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? read(document.RootElement)
                : throw new InvalidInputException("", $"The file must hold one JSON object, but holds {Describe(document.RootElement)}.");
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0];
            throw new InvalidInputException([new Problem("", $"This is not valid JSON. {Words.Printable(cause)}", $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}")]);
        }
        catch (InvalidOperationException error) when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new InvalidInputException("", "The file holds a \\u escape that is only half of a character.");
        }
    }

    public void Add(string path, string detail)
    {
        if (Problems.Count <= InvalidInputException.MostProblems)
        {
            Problems.Add(new Problem(path, detail));
        }
    }

    /// <summary>An object's members that are not null. With <paramref name="known"/> keys, any other is a problem.</summary>
    public Dictionary<string, JsonElement> Members(JsonElement element, string path, IReadOnlyCollection<string>? known)
    {
        Dictionary<string, JsonElement> members = new(StringComparer.Ordinal);
        if (!Is(element, JsonValueKind.Object, path, "an object in { }"))
        {
            return members;
        }

        foreach (var member in element.EnumerateObject().TakeWhile(_ => Problems.Count <= InvalidInputException.MostProblems))
        {
            if (known?.Contains(member.Name) == false)
            {
                string advice = Words.Suggestion(member.Name, known) is { Length: > 0 } suggestion ? suggestion : $" The keys here are {Words.List(known, most: 20)}.";
                Add(Problem.PathTo(path, member.Name), $"The key {Words.Quote(member.Name)} is unknown.{advice}");
            }
            else if (member.Value.ValueKind != JsonValueKind.Null && !members.TryAdd(member.Name, member.Value))
            {
                Add(Problem.PathTo(path, member.Name), $"The key {Words.Quote(member.Name)} is given twice.");
            }
        }

        return members;
    }

    /// <summary>A list's items, each read with its own pointer; none when the key is absent.</summary>
    /// <exception cref="InvalidInputException">There are more than <paramref name="limit"/>.</exception>
    public List<T> Items<T>(Dictionary<string, JsonElement> members, string path, string key, int limit, Func<JsonElement, string, T> read)
    {
        path = $"{path}/{key}";
        if (!members.TryGetValue(key, out var list) || !Is(list, JsonValueKind.Array, path, "a list in [ ]"))
        {
            return [];
        }

        return list.GetArrayLength() > limit
            ? throw new InvalidInputException(path, $"There are {Words.Number(list.GetArrayLength())} {key}; the limit is {Words.Number(limit)}.")
            : [.. list.EnumerateArray().Select((item, index) => read(item, $"{path}/{index}"))];
    }

    public double? Number(Dictionary<string, JsonElement> members, string path, string key) =>
        members.TryGetValue(key, out var value) ? Number(value, Problem.PathTo(path, key)) : null;

    public double? Number(JsonElement value, string path) =>
        value.ValueKind == JsonValueKind.String && value.GetString() is "NaN" or "Infinity" or "-Infinity" ? double.NaN
        : Is(value, JsonValueKind.Number, path, "a number") ? double.Parse(value.GetRawText(), CultureInfo.InvariantCulture)
        : null;

    /// <summary>Text. A number counts, as written, since ids are often numbers.</summary>
    public string? Text(Dictionary<string, JsonElement> members, string path, string key) =>
        !members.TryGetValue(key, out var value) ? null
        : value.ValueKind == JsonValueKind.Number ? value.GetRawText()
        : Is(value, JsonValueKind.String, $"{path}/{key}", "text in quotes") ? value.GetString()!.Trim()
        : null;

    public T Numbers<T>(T draft, Dictionary<string, JsonElement> members, string path, IReadOnlyList<NumberField<T>> fields) =>
        fields.Where(field => members.ContainsKey(field.Name)).Aggregate(draft, (read, field) => field.With(read, Number(members, path, field.Name)));

    private static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the text {Words.Quote(value.GetString()!)}",
        _ => Words.Quote(value.GetRawText()).Trim('"'),
    };

    [GeneratedRegex("""//[^\n]*|"(?:\\.|[^"\\])*"|-?Infinity|NaN""", RegexOptions.NonBacktracking)]
    private static partial Regex StringOrNonFinite();

    private bool Is(JsonElement value, JsonValueKind kind, string path, string expected)
    {
        if (value.ValueKind != kind)
        {
            Add(path, $"This must be {expected}, but is {Describe(value)}.");
        }

        return value.ValueKind == kind;
    }
}

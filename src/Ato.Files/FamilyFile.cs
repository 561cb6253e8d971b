using Ato.Files.Drafting;
using Ato.Files.Input;
using Ato.Files.JsonReading;
using Ato.Files.Sheets;

namespace Ato.Files;

/// <summary>A family file that has been read but not yet checked against the model's rules.</summary>
public sealed class FamilyFile
{
    private readonly FamilyReading reading;

    internal FamilyFile(FamilyReading reading) => this.reading = reading;

    public FamilyDraft Draft => reading.Draft;

    /// <summary>What was ignored or assumed in reading.</summary>
    public IReadOnlyList<string> Warnings => reading.Warnings;

    /// <summary>How the file was understood.</summary>
    public FileLayout Layout => reading.Layout;

    /// <summary>Reads a family from JSON, CSV or a workbook.</summary>
    /// <param name="fileName">Names the family if the file does not.</param>
    /// <exception cref="InvalidInputException">The file is too large, or cannot be read at all.</exception>
    public static FamilyFile Parse(byte[] content, string? fileName = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        ReadingLimits.CheckFileSize(content.Length);
        var reading = Open(content, fileName, FamilySheets.Read, (text, warnings) => FamilyJson.Read(text) with { Warnings = warnings });
        return Named(reading, fileName);
    }

    /// <summary>Refuses a file past the limit, so that callers need not read it first.</summary>
    public static void CheckSize(long bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bytes);
        ReadingLimits.CheckFileSize(bytes);
    }

    /// <summary>Checks the family against the model's rules.</summary>
    /// <param name="today">The run's date, from which the family's dates are counted.</param>
    /// <exception cref="InvalidInputException">Lists what could not be read and every broken rule, each with its place.</exception>
    public Family ToFamily(DateOnly today)
    {
        // A value that could not be read is not also reported as missing.
        HashSet<string> unread = [.. reading.Problems.Select(problem => problem.Path)];
        var broken = Family.ProblemsOf(WithStandIns(unread))
            .Where(problem => !Within(problem.Path, unread) && !unread.Contains(AnyRow(problem.Path)));
        var listed = reading.Problems.Concat(broken).Take(InvalidInputException.MostProblems + 1);
        InvalidInputException.ThrowIfAny([.. listed.Select(Located)], Warnings);
        try
        {
            return Family.From(Draft, today, Warnings);
        }
        catch (InvalidInputException invalid)
        {
            // The number of periods depends on the run's date, so only building the family can show that there are too many.
            throw new InvalidInputException([.. invalid.Problems.Select(Located)]) { Warnings = Warnings };
        }

        Problem Located(Problem problem) => problem with { Place = problem.Place ?? reading.Locate(problem.Path) };
    }

    /// <summary>Gives a family that has no name the name of its file.</summary>
    internal static FamilyFile Named(FamilyReading reading, string? fileName)
    {
        string stem = Words.Printable(Path.GetFileNameWithoutExtension(fileName) ?? "");
        if (reading.Draft.Name is null && stem.Length is > 0 and <= Limits.TextLength)
        {
            reading = reading with { Draft = reading.Draft with { Name = stem } };
        }

        return new FamilyFile(reading);
    }

    /// <summary>Hands a file to one of two readers, with the warnings from decoding it.</summary>
    /// <remarks>The content decides the format, since a request's body has no name and extensions are often wrong.</remarks>
    internal static T Open<T>(
        byte[] content,
        string? fileName,
        Func<IReadOnlyList<Sheet>, IReadOnlyList<string>, T> readSheets,
        Func<DecodedText, IReadOnlyList<string>, T> readJson)
    {
        if (ZipFormats.IsZip(content))
        {
            return XlsxSheets.Read(content, Accepted.Family, sheets => readSheets(sheets, []));
        }

        var (text, warnings) = TextDecoder.Decode(content, Accepted.Family);
        return IsJson(text, fileName) ? readJson(text, warnings) : readSheets([CsvSheet.Open(text)], warnings);
    }

    private static bool IsJson(DecodedText text, string? fileName)
    {
        bool startsWithObjectOrComment = text.Start is ['{', ..] or ['/', '/' or '*', ..];
        bool isList = text.Start[0] == '[' && text.End == ']';
        return startsWithObjectOrComment || isList || (Formats.Of(fileName) == Format.Json && text.HasBrace);
    }

    /// <summary>A table without a needed column is reported once, under the pointer with <c>-</c> for the row.</summary>
    private static string AnyRow(string path) => path.Split('/') is [_, var list, _, var field] ? $"/{list}/-/{field}" : "/-";

    private static bool Within(string path, HashSet<string> parents) =>
        path.Length > 0 && (parents.Contains(path) || Within(path[..path.LastIndexOf('/')], parents));

    /// <summary>A season's start or end that could not be read still counts as given, for the dates and deliveries that need one.</summary>
    private FamilyDraft WithStandIns(HashSet<string> unread) => Draft with
    {
        SeasonStart = Draft.SeasonStart ?? (unread.Contains("/seasonStart") ? DateOnly.MinValue : null),
        SeasonEnd = Draft.SeasonEnd ?? (unread.Contains("/seasonEnd") ? DateOnly.MaxValue : null),
        SeasonLength = Draft.SeasonLength ?? (unread.Contains("/seasonLength") || LacksAnEnd(unread) ? Limits.LargestNumber : null),
    };

    /// <summary>A product whose parts could not be read seems to cost nothing to hold, which is no fault of its own.</summary>
    private bool LacksAnEnd(HashSet<string> unread) =>
        unread.Contains("/parts") && Draft is { SeasonEnd: null, DeliverEvery: null } && !unread.Contains("/seasonEnd");
}

using System.Globalization;
using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>Reads numbers, dates and ids from fields. What could mean two things is a problem, and never a guess.</summary>
internal sealed partial class FieldReader
{
    /// <summary>For these a blank is no limit and 0 is the tightest, so a dash could be either.</summary>
    private static readonly string[] Ceilings = ["maxPurchase", "maxDuration", "budget", "seasonLength", "capacity"];

    private readonly Remarks remarks;
    private readonly char? separator;
    private readonly bool mixed;
    private readonly string? timeUnit;
    private readonly Currencies currencies;

    /// <param name="numbers">Every field that will be read as a number: together they tell the decimal separator.</param>
    /// <param name="declared">The separator that a setting names.</param>
    public FieldReader(Remarks remarks, IEnumerable<Field?> numbers, char? declared = null, string? timeUnit = null)
    {
        this.remarks = remarks;
        this.timeUnit = timeUnit;
        currencies = new Currencies(remarks);
        char[] proven = [.. numbers.Select(ProvenSeparator).OfType<char>().Distinct()];
        mixed = proven.Length > 1;
        separator = declared ?? (proven is [var only] ? only : null);
        if (mixed)
        {
            remarks.Warn(null, "The file has both decimal points and decimal commas. Check that none is a slip.");
        }
    }

    public string? Text(Field? field, string path) => field?.Cell switch
    {
        null => null,
        { Fault: { } fault } => Refuse<string>(field, path, fault),
        { Date: not null } => Refuse<string>(field, path, "This is stored as a date. Format the cell as text and type it again."),
        { IsCut: true } => Refuse<string>(field, path, ReadingLimits.TooLong),
        var cell => cell.Text,
    };

    /// <summary>Exports fill an empty cell with a dash or "n/a", which names no supplier.</summary>
    public string? Supplier(Field? field, string path) =>
        Text(field, path) is { } name && name.Trim('-', '–', '—').ToUpperInvariant() is not ("" or "N/A") ? name : null;

    /// <param name="orNumber">Whether the field could have held a number too, which a message then says.</param>
    public DateOnly? Date(Field? field, string path, bool orNumber = false)
    {
        if (field?.Cell is not { Date: null } cell)
        {
            return field?.Cell?.Date;
        }

        var readings = cell.Text.Length < Labels.SentenceLength ? DateText.Readings(cell.Text) : [];
        return readings is [var date] ? date : Refuse<DateOnly?>(field, path, cell.Fault ?? WhyNoDate(cell.Text, readings, orNumber));
    }

    /// <param name="key">What kind of number it is, if the path's last step does not say.</param>
    public double? Number(Field? field, string path, string? key = null)
    {
        if (field?.Cell is null)
        {
            return null;
        }

        key ??= path[(path.LastIndexOf('/') + 1)..];
        if (Durations.Contains(key))
        {
            return Duration(field, path);
        }

        var (value, isPercent) = AsWritten(field, path, key);
        return value is null ? null : InUnits(field, key, value.Value, isPercent);
    }

    /// <summary>Reads a number whatever its label says, which may be a component's id. A percentage gives its fraction.</summary>
    public double? Plain(Field? field, string path) => field?.Cell is null ? null : AsWritten(field, path, key: "").Value;

    /// <summary>Reads how much of a component is used. A tick is 1, a dash is 0, and the cell may name a unit, as in "250 g".</summary>
    public (double? Count, string? Unit) Count(Field field, string path)
    {
        if (field.Cell is not { Number: null, Fault: null } cell || char.IsAsciiDigit(cell.Text[^1]))
        {
            return (Plain(field, path), null);
        }

        if (Marks.Answer(cell.Text) is { } answer)
        {
            if (answer && IsFirst(field with { Label = "" }, "tick"))
            {
                remarks.Convert(field.Place, $"A mark such as {Words.Quote(cell.Text)} is read as a count of 1.");
            }

            return (answer ? 1 : 0, null);
        }

        var (number, unit) = TimeUnits.Split(cell.Text);
        return unit is not null && Measure.Of(unit) is not null
            ? (Plain(field with { Cell = cell with { Text = number } }, path), unit)
            : (Plain(field, path), null);
    }

    private static char? ProvenSeparator(Field? field) =>
        field?.Cell is { Number: null } cell ? NumberText.Parse(cell.Text)?.Proves : null;

    private static string WhyNoDate(string text, DateOnly[] readings, bool orNumber)
    {
        if (readings is not [var first, var second])
        {
            return orNumber
                ? $"{Words.Quote(text)} is neither a number nor a date such as 2027-03-31."
                : $"{Words.Quote(text)} is not a date. Write one such as 2027-03-31.";
        }

        return string.Create(
            CultureInfo.InvariantCulture,
            $"{Words.Quote(text)} is ambiguous: it could be {first:d MMMM yyyy} or {second:d MMMM yyyy}. Write {first:O} or {second:O}.");
    }

    /// <summary>What is wrong with a text where a number belongs. It is null for a text such as "n/a", which counts as empty.</summary>
    private static string? WhyNoNumber(string text, string key)
    {
        if (Marks.IsBlank(text))
        {
            return Ceilings.Contains(key) ? $"{Words.Quote(text)} could mean 0 or no limit. Write 0, or leave the cell empty." : null;
        }

        string advice = text.StartsWith('=') ? " A CSV file cannot hold formulas." : "";
        return $"{Words.Quote(text)} is not a number.{advice}";
    }

    /// <summary>Reads the number in a cell that is not empty, whatever its label says of the unit.</summary>
    private (double? Value, bool IsPercent) AsWritten(Field field, string path, string key)
    {
        var cell = field.Cell!;
        if (cell.Fault is not null || cell.Date is not null)
        {
            const string StoredAsDate = "This is stored as a date, not a number. Format the cell as a number and type it again.";
            return (Refuse<double?>(field, path, cell.Fault ?? StoredAsDate), false);
        }

        var text = cell.Number is null ? NumberText.Parse(cell.Text) : null;
        if (cell.Number is null && text is null)
        {
            return (WhyNoNumber(cell.Text, key) is { } reason ? Refuse<double?>(field, path, reason) : null, false);
        }

        CheckCurrency(field, path, key, text?.Currency);
        return (cell.Number ?? Choose(field, path, text!), cell.IsPercent || text?.IsPercent == true);
    }

    /// <summary>Chooses between the readings of a text such as 1,450, by what the rest of the file shows.</summary>
    private double? Choose(Field field, string path, NumberText text)
    {
        if (text is not { WithPoint: { } point, WithComma: { } comma } || point == comma)
        {
            return text.WithPoint ?? text.WithComma;
        }

        if (separator is not null)
        {
            return separator == '.' ? point : comma;
        }

        // Spreadsheets put commas between cells only where the point is the decimal separator.
        if (field.Sheet.Delimiter == ',' && !mixed)
        {
            if (field.Cell!.Text.Contains(',', StringComparison.Ordinal))
            {
                string warning = $"{Words.Quote(field.Cell.Text)} is read as {Words.Exact(point)}, since commas also part the cells.";
                remarks.Warn(field.Place, warning, topic: "thousands");
            }

            return point;
        }

        string detail = $"{Words.Quote(field.Cell!.Text)} is ambiguous: it could be {Words.Exact(point)} or {Words.Exact(comma)}, "
            + "and nothing in the file tells the decimal separator. Write it with no thousands separator or with a fourth decimal, "
            + "or add the setting \"decimal separator\" with the value point or comma.";
        return Refuse<double?>(field, path, detail);
    }

    private T? Refuse<T>(Field field, string path, string detail)
    {
        remarks.Problem(path, field.Place, detail);
        return default;
    }
}

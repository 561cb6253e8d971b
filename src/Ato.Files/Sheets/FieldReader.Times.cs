namespace Ato.Files.Sheets;

// This part reads the calendar's times and durations. Unlike other numbers, they are converted from the unit that stands with them.
internal sealed partial class FieldReader
{
    /// <summary>A date before this year is a small number in a cell that happens to have the format of a date.</summary>
    private const int FirstLikelyYear = 1950;

    private static readonly string[] Durations = ["leadTime", "deliverEvery", "timeToStart"];

    private readonly Dictionary<string, string?> labelUnits = [];

    /// <summary>Leaves each time in the unit that <see cref="TimeUnitOf"/> gives, for a file that serves many families.</summary>
    public bool KeepsTimeUnits { get; init; }

    /// <summary>Returns day, week or month if the cell or its label names one.</summary>
    public string? TimeUnitOf(Field? field) => field?.Cell is not null && WrittenUnit(field) is { } unit ? TimeUnits.Known(unit) : null;

    /// <summary>Reads a date, or a number of time units.</summary>
    public SeasonTime? Time(Field? field, string path)
    {
        if (field?.Cell is not { } cell || Marks.IsBlank(cell.Text))
        {
            return null;
        }

        if (cell.Date?.Year < FirstLikelyYear)
        {
            string detail = $"This is the number {cell.Text} in the format of a date. Format the cell as a number, or type a date.";
            return Refuse<SeasonTime?>(field, path, detail);
        }

        if (cell.Date is not null || !(cell.LooksNumeric || TimeUnits.Split(cell.Text).Unit is not null))
        {
            return Date(field, path, orNumber: true) is { } date ? new SeasonTime(date) : null;
        }

        if (Amount(field, path) is not { } number)
        {
            return null;
        }

        if (DateText.OfNumber(number) is { } day)
        {
            return new SeasonTime(day);
        }

        return InTimeUnit(field, path, number) is { } time ? new SeasonTime(time) : null;
    }

    private double? Duration(Field field, string path) => Amount(field, path) is { } number ? InTimeUnit(field, path, number) : null;

    /// <summary>Reads the number of a cell that may also name a unit.</summary>
    private double? Amount(Field field, string path)
    {
        var cell = field.Cell!;
        var (number, unit) = TimeUnits.Split(cell.Text);
        var (value, isPercent) = AsWritten(unit is null ? field : field with { Cell = cell with { Text = number } }, path, key: "");
        return isPercent ? Refuse<double?>(field, path, "This is a percentage, where a time belongs.") : value;
    }

    private double? InTimeUnit(Field field, string path, double number)
    {
        // No time is 0 in any unit, and exports write 0 for a time that is not set.
        if (number == 0 || WrittenUnit(field) is not { } written)
        {
            return number;
        }

        if (TimeUnits.Known(written) is not { } unit)
        {
            string detail = $"The unit {Words.Quote(written)} cannot be converted. Give calendar days, weeks or months.";
            return Refuse<double?>(field, path, detail);
        }

        if (KeepsTimeUnits)
        {
            return number;
        }

        if (timeUnit is null)
        {
            return Refuse<double?>(field, path, TimeUnits.NoTimeUnit(unit));
        }

        if (unit != timeUnit && IsFirst(field, unit))
        {
            remarks.Convert(field.Place, $"Times in {unit}s are converted to {timeUnit}s.");
        }

        return TimeUnits.Convert(number, unit, timeUnit);
    }

    /// <summary>A cell's own unit wins over that of its label.</summary>
    private string? WrittenUnit(Field field)
    {
        if (!labelUnits.TryGetValue(field.Label, out string? unit))
        {
            unit = TimeUnits.InLabel(field.Label);
            labelUnits[field.Label] = unit;
        }

        return TimeUnits.Split(field.Cell!.Text).Unit ?? unit;
    }
}

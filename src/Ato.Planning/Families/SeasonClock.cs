namespace Ato.Planning.Families;

/// <summary>
/// Turns a family's dates and times into the model's times, which count from time 0. Time 0 is the later of <c>seasonStart</c> and the
/// run's date, so the same file gives a shorter season each night.
/// </summary>
internal sealed class SeasonClock
{
    private const double DaysInWeek = 7;
    private const double DaysInYear = 365.25;
    private const double MonthsInYear = 12;
    private const double DaysInMonth = DaysInYear / MonthsInYear;

    /// <summary>A time that falls short of midnight by less than this part of a day does so only through rounding.</summary>
    private const double DayRounding = 1e-6;

    /// <summary>The same for the end of a time unit.</summary>
    private const double UnitRounding = 1e-9;

    private readonly double daysInUnit;

    public SeasonClock(FamilyDraft draft, DateOnly today)
    {
        daysInUnit = draft.TimeUnit switch { "week" => DaysInWeek, "month" => DaysInMonth, _ => 1 };
        if (draft.SeasonStart is null && draft.SeasonEnd is null)
        {
            TimeToStart = draft.TimeToStart ?? double.PositiveInfinity;
            return;
        }

        var start = draft.SeasonStart ?? today;
        var timeZero = start > today ? start : today;
        TimeZero = timeZero;
        Elapsed = Between(start, timeZero);
        TimeToStart = Between(today, timeZero);
    }

    /// <summary>The date of time 0, or null for a family with no dates.</summary>
    public DateOnly? TimeZero { get; }

    /// <summary>The time from <c>seasonStart</c> to time 0.</summary>
    public double Elapsed { get; }

    /// <summary>How long before time 0 orders can be placed. It is infinite if the family does not say.</summary>
    public double TimeToStart { get; }

    public static double UnitsInYear(string? timeUnit) =>
        timeUnit switch { "week" => DaysInYear / DaysInWeek, "month" => MonthsInYear, _ => DaysInYear };

    /// <summary>Returns a time counted from time 0. It is negative if it lies before that.</summary>
    public double TimeOf(SeasonTime time) => time.Date is { } date ? Between(TimeZero!.Value, date) : time.Number - Elapsed;

    /// <summary>Returns what is left at time 0 of a duration that is counted from <c>seasonStart</c>.</summary>
    public double? Remaining(double? duration) => duration is { } whole ? Math.Max(0, whole - Elapsed) : null;

    /// <summary>Returns the start of the whole time unit in which a time falls. Units count from <c>seasonStart</c>.</summary>
    public double StartOfUnitAt(double time) => Math.Max(0, Math.Floor(time + Elapsed + UnitRounding) - Elapsed);

    public double EndOfUnitAt(double time) => Math.Floor(time + Elapsed + UnitRounding) + 1 - Elapsed;

    /// <summary>Returns the day in which a time falls, or null for a family with no dates.</summary>
    public DateOnly? DateAt(double time)
    {
        double? day = TimeZero?.DayNumber + Math.Floor((time * daysInUnit) + DayRounding);
        return day is { } number ? DateOnly.FromDayNumber((int)Math.Clamp(number, 0, DateOnly.MaxValue.DayNumber)) : null;
    }

    /// <summary>Whether a time falls on the run's date, or before it.</summary>
    public bool IsByToday(double time) => ((time + TimeToStart) * daysInUnit) + DayRounding < 1;

    /// <summary>Whether a time falls before the run's date.</summary>
    public bool IsBeforeToday(double time) => ((time + TimeToStart) * daysInUnit) + DayRounding < 0;

    private double Between(DateOnly first, DateOnly second) => (second.DayNumber - first.DayNumber) / daysInUnit;
}

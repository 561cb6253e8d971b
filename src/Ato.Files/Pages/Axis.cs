using System.Globalization;

namespace Ato.Files;

/// <summary>A range of values laid over the width or the height of a chart.</summary>
internal sealed record Axis
{
    private readonly double step;

    /// <param name="rounded">Widens the range to the next ticks.</param>
    public Axis(string title, double min, double max, bool rounded = true)
    {
        Title = title;
        if (max - min <= 1e-9 * Math.Abs(max))
        {
            (min, max) = max == 0 ? (0, 1) : (min - (0.1 * Math.Abs(min)), max + (0.1 * Math.Abs(max)));
        }

        // At most six ticks, at 1, 2 or 5 times a power of ten, so that their labels fit on a phone.
        double rough = (max - min) / 5, power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        (Min, Max) = rounded ? (step * Math.Floor((min / step) + 1e-9), step * Math.Ceiling((max / step) - 1e-9)) : (min, max);
    }

    public string Title { get; }
    public double Min { get; }
    public double Max { get; }

    public IEnumerable<double> Ticks =>
        Enumerable.Range(0, 8).Select(k => step * (Math.Ceiling((Min / step) - 1e-9) + k)).TakeWhile(tick => tick <= Max + (1e-9 * step));

    /// <summary>Where a value lies, from 0 to 1.</summary>
    public double At(double value) => Math.Clamp((value - Min) / (Max - Min), 0, 1);

    public string Label(double tick)
    {
        var (unit, suffix) = Math.Max(Math.Abs(Min), Math.Abs(Max)) switch { >= 1e9 => (1e9, "B"), >= 1e6 => (1e6, "M"), >= 1e4 => (1e3, "k"), _ => (1, "") };
        return Math.Abs(tick) < 1e-9 * step ? "0" : (tick / unit).ToString("G6", CultureInfo.InvariantCulture) + suffix;
    }
}

using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>Draws the work of assembly against what it can do.</summary>
internal static class LoadChart
{
    /// <summary>Assembly counts as full from this part of its capacity.</summary>
    private const double Full = 0.995;

    public static bool IsFull(this ScheduleEntry entry) => entry.Capacity > 0 && entry.Load >= Full * entry.Capacity;

    /// <summary>Returns the report's section, or null if the plan has no capacity.</summary>
    public static Section? Of(SeasonView season, string proviso)
    {
        ScheduleEntry[] entries = [.. (season.Plan.Schedule ?? []).Where(entry => entry.Capacity is not null && entry.End > entry.Start)];
        if (entries.Length == 0)
        {
            return null;
        }

        var time = season.Time;
        string unit = season.Plan.TimeUnit ?? "time unit";
        var work = new Axis($"work per {unit}", 0, entries.Max(entry => Rate(entry, Math.Max(entry.Load, entry.Capacity!.Value))));
        var chart = new Chart("Load against capacity", height: 200).WithAxes(time, work);
        foreach (var entry in entries)
        {
            string when = season.Times.During(new Interval(entry.Start, entry.End));
            string tip = $"{Quota.Units(entry.Load)} of {Quota.Units(entry.Capacity!.Value)} {when}";
            string colour = entry.IsFull() ? Colours.Higher : Colours.Amount;
            chart.Box(time.At(entry.Start), 0, time.At(entry.End), work.At(Rate(entry, entry.Load)), colour, tip, "load");
        }

        var ceiling = entries.SelectMany(entry => new[] { entry.Start, entry.End }
            .Select(when => (time.At(when), work.At(Rate(entry, entry.Capacity!.Value)))));
        chart.Curve(ceiling, Colours.Ink, "Capacity");
        chart.Legend.AddRange([new(Colours.Ink, "capacity"), new(Colours.Amount, "load")]);
        double full = entries.Where(IsFull).Sum(entry => entry.End - entry.Start);
        if (full > 0)
        {
            chart.Legend.Add(new LegendEntry(Colours.Higher, "full load"));
        }

        string note = full > 0
            ? $"Assembly is full for {Words.Number(full)} of the {Words.Number(entries[^1].End - entries[0].Start)} {unit}s."
            : "Assembly is never full.";
        return new Section("load", $"Load against capacity{proviso}", note, chart);
    }

    /// <summary>The last entry may be shorter than the others, so each is drawn by the time unit.</summary>
    private static double Rate(ScheduleEntry entry, double work) => work / (entry.End - entry.Start);
}

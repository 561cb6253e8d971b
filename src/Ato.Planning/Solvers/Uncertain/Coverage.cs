using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>A plan as the search for uncertain demand varies it. Plans share their rows, so a change makes new ones.</summary>
/// <param name="SellUntil">When each product is withdrawn, by position.</param>
/// <param name="Cover">
/// For each of the family's components, the use up to the end of each period that its supply is to allow. It never falls with time.
/// </param>
internal sealed record Coverage(double[] SellUntil, double[][] Cover)
{
    /// <summary>The hold-backs, which no change touches.</summary>
    public Rationing[] Rota { get; init; } = [];

    public Coverage WithTime(int position, double time)
    {
        double[] sellUntil = [.. SellUntil];
        sellUntil[position] = time;
        return this with { SellUntil = sellUntil };
    }

    /// <summary>Returns this plan with the cover of some components changed, each by so many units in each period.</summary>
    public Coverage With(IEnumerable<(int Component, Func<int, double> Units)> changes)
    {
        double[][] cover = [.. Cover];
        foreach (var (component, units) in changes)
        {
            double[] before = cover[component];
            double[] after = cover[component] = [.. before.Select((own, period) => Math.Max(0, own + units(period)))];

            // A rise carries over into the later periods, and a cut into the earlier ones.
            for (int period = 1; period < after.Length; period++)
            {
                after[period] = after[period] < before[period] ? after[period] : Math.Max(after[period], after[period - 1]);
            }

            for (int period = after.Length - 2; period >= 0; period--)
            {
                after[period] = Math.Min(after[period], after[period + 1]);
            }
        }

        return this with { Cover = cover };
    }
}

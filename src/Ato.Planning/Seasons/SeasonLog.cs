using Ato.Planning.Customers;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>A stretch of the season in which the shares do not change. It lies within one period.</summary>
internal sealed record Stretch(double Start, double End, MarketShares Shares)
{
    /// <summary>A stretch shorter than this part of its end comes from rounding, or from the hair's breadth between two twins.</summary>
    private const double RelativeSliver = 1e-11;

    public bool IsSliver => End - Start <= RelativeSliver * End;
}

/// <summary>A time in which an offered product is not on sale, because a part has run out.</summary>
/// <param name="Component">The part's index among the limited components.</param>
internal sealed record Pause(int Position, int Component, double Start, double End)
{
    /// <summary>A pause of less than this part of a time unit is not worth telling a planner about.</summary>
    private const double Brief = 0.05;

    public bool IsNoticeable => End - Start >= Brief;
}

/// <summary>Collects what happens while a season is played, for a <see cref="SeasonRecord"/>.</summary>
internal sealed class SeasonLog
{
    private readonly Dictionary<int, int> lastAwaited = [];

    public List<Stretch> Stretches { get; } = [];

    /// <summary>The pauses in order of their start. Each runs to the end of its period, even if the product is withdrawn sooner.</summary>
    public List<Pause> Pauses { get; } = [];

    public void AddStretch(double start, double end, Shelf shelf)
    {
        if (end > start)
        {
            Stretches.Add(new Stretch(start, end, shelf.Shares()));
        }
    }

    public void Pause(int position, int component, double start, double end)
    {
        Pauses.Add(new Pause(position, component, start, end));
        lastAwaited[position] = component;
    }

    /// <summary>The part for which a product last paused, if it has.</summary>
    public int? LastAwaited(int position) => lastAwaited.TryGetValue(position, out int component) ? component : null;

    /// <summary>Joins a pause that runs on into the next period, and cuts each at its product's withdrawal.</summary>
    public ILookup<int, Pause> JoinPauses(double[] sellUntil)
    {
        List<Pause> joined = [];
        foreach (var pause in Pauses.OrderBy(pause => pause.Position))
        {
            var cut = pause with { End = Math.Min(pause.End, sellUntil[pause.Position]) };
            if (joined is [.., var last] && last.Position == cut.Position && last.Component == cut.Component && last.End == cut.Start)
            {
                joined[^1] = last with { End = cut.End };
            }
            else if (cut.End > cut.Start * (1 + PurchaseTerms.Rounding))
            {
                joined.Add(cut);
            }
        }

        return joined.ToLookup(pause => pause.Position);
    }
}

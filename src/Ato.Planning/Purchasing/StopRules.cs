namespace Ato.Planning;

/// <summary>
/// A plan as a shop would run it. A product is withdrawn at its deadline, or sooner when the use of one of its limited
/// components reaches that component's level. Unlike sell-out times, levels keep to the stock when a neighbour changes.
/// </summary>
/// <param name="Turns">Of twins, the one with the lowest is sold first.</param>
internal sealed record StopRules(double[] Deadlines, double[] Levels, double[] Turns)
{
    /// <summary>The highest level that a component's limits allow, held back from them by more than rounding.</summary>
    public static double Top(Component component) => (component.OnHand + component.MostBought) * (1 - 1e-10);

    /// <summary>Each product sells until its stock is gone or its margin is, and none places a minimum order for itself alone.</summary>
    /// <param name="sharedToo">Whether stock that several products use ends them too, or is bought again.</param>
    /// <param name="unstockedToo">Whether products that no stock ends are sold at all.</param>
    public static StopRules SellTheStock(Supply supply, bool sharedToo, bool unstockedToo)
    {
        var lineup = supply.Lineup;
        bool[] ends = [.. supply.Limited.Select((c, k) => supply.Users[k].Length == 1 ? c.OnHand + c.MinOrder > 0 : sharedToo && c.OnHand > 0)];
        return new StopRules(
            [.. supply.Margin.Select((margin, i) =>
                margin > 0 && (unstockedToo || supply.Parts[i].Any(part => ends[part.Component])) ? Math.Min(lineup.Latest[i], margin / lineup.Holding[i]) : 0)],
            [.. supply.Limited.Select((c, k) => ends[k] ? Math.Min(Top(c), c.OnHand) : Top(c))],
            [.. lineup.Holding.Select(holding => -holding)]);
    }

    /// <summary>Rules that give a plan. Where its use of a component ends at a limit, the level ends the last users, and not their deadlines.</summary>
    /// <param name="tolerance">A use this close to a limit, relatively, is at it.</param>
    public static StopRules Of(Supply supply, double[] sellUntil, double tolerance = 1e-6)
    {
        var rules = new StopRules([.. sellUntil], [.. supply.Limited.Select(Top)], [.. sellUntil]);
        double[] use = supply.Use(sellUntil);
        foreach (var (k, c) in supply.Limited.Index())
        {
            double[] limits = [c.OnHand, c.OnHand + c.MinOrder, Top(c)];
            if (Array.FindIndex(limits, limit => Math.Abs(use[k] - limit) <= tolerance * use[k] && (limit > 0 || Top(c) == 0)) is >= 0 and var at)
            {
                rules.Levels[k] = Math.Min(limits[at], Top(c));
                double last = supply.Users[k].Max(user => sellUntil[user]);
                foreach (int user in supply.Users[k].Where(user => sellUntil[user] == last))
                {
                    rules.Deadlines[user] = supply.Lineup.Latest[user];
                }
            }
        }

        return rules;
    }

    public StopRules Copy() => new([.. Deadlines], [.. Levels], [.. Turns]);

    public void CopyTo(StopRules other)
    {
        Deadlines.CopyTo(other.Deadlines, 0);
        Levels.CopyTo(other.Levels, 0);
        Turns.CopyTo(other.Turns, 0);
    }
}

using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers;

/// <summary>A search may leave a product in stock that nobody buys. A plan does not offer it, or only for as long as it must.</summary>
internal static class IdleProducts
{
    /// <summary>
    /// Sales below this part of all units and of all revenue come from rounding, or from the hair's breadth between twins.
    /// </summary>
    private const double Sliver = 1e-11;

    /// <summary>Returns the decisions that follow from some sell-out times, each brought forward to its product's last sale.</summary>
    public static Decisions DecisionsWithout(Season season, double[] sellUntil)
    {
        var played = new Replenishment(season, sellUntil);
        double[] times = Withdrawn(season, sellUntil, played.Sales);
        return (times.AsSpan().SequenceEqual(sellUntil) ? played : new Replenishment(season, times)).Decisions();
    }

    private static double[] Withdrawn(Season season, double[] sellUntil, Sales sales)
    {
        var twins = season.Customers.Twins;
        double allUnits = sales.Units.Sum();
        double revenue = sales.Units.Zip(season.Prices, (units, price) => units * price).Sum();
        double[] times = [.. sellUntil];
        List<int> forcedTwins = [];
        for (int position = 1; position <= season.Count; position++)
        {
            double units = sales.Units[position];
            bool isIdle = units <= Sliver * allUnits && units * season.Prices[position] <= Sliver * revenue;

            // On a calendar, a product's sales can end before its time does: a part runs out, or a rival is launched.
            if (!isIdle && season.Family.HasCalendar && !twins.Has(position))
            {
                times[position] = Math.Max(season.Earliest[position], sales.LastSale[position]);
            }

            if (!isIdle || times[position] <= season.Earliest[position])
            {
                continue;
            }

            if (season.Earliest[position] > 0 && twins.Has(position))
            {
                forcedTwins.Add(position);
            }
            else
            {
                times[position] = season.Earliest[position];
            }
        }

        // Ending a forced twin earlier could put it in front of the twin that should sell.
        foreach (int position in forcedTwins)
        {
            var ahead = twins.GroupOf(position).Where(twin => twin != position && times[twin] <= times[position]);
            if (ahead.All(twin => times[twin] < season.Earliest[position]))
            {
                times[position] = season.Earliest[position];
            }
        }

        return times;
    }
}

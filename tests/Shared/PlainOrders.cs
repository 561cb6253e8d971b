using Ato.Planning.Customers;
using Ato.Planning.Customers.Vertical;
using Ato.Planning.Seasons;

namespace Ato.Tests;

/// <summary>Each sell-out order evaluated afresh, with no sharing and no tables: what the tuned walk is held and timed against.</summary>
internal sealed class PlainOrders(Season season, int[] positions)
{
    private readonly Hull points = new(season.Lineup, season.Prices);
    private readonly Rate[] rates = new Rate[positions.Length + 1];
    private readonly int[] hull = new int[positions.Length + 1];
    private readonly int[] depths = new int[season.Count + 1];
    private readonly List<double> times = [];
    private readonly double[] best = new double[((positions.Length + 2) * (positions.Length + 3)) + 1];

    /// <summary>Equation 12's profit per unit of demand, or −∞ when its times do not hold.</summary>
    /// <param name="order">Indices into the positions, last to sell out first.</param>
    public double Paper(int[] order)
    {
        FillRates(order);
        double profit = 0, later = double.PositiveInfinity;
        for (int k = 0; k < order.Length; k++)
        {
            var (gain, product) = (rates[k + 1] - rates[k], season.Lineup[positions[order[k]]]);
            double time = Math.Abs(gain.Initial) <= 1e-13 * Math.Abs(rates[k + 1].Initial) ? 0 : gain.Initial / gain.Decline;
            if (Math.Abs(gain.Decline) <= 1e-13 * rates[k + 1].Decline || time < product.MinDuration * (1 - 1e-9) || time > Math.Min(later, product.MaxDuration) * (1 + 1e-9))
            {
                return double.NegativeInfinity;
            }

            (profit, later) = (profit + gain.Over(0, time), time);
        }

        return profit;
    }

    /// <summary>The best profit per unit of demand in this order, over every limit and every crossing of two of its rates.</summary>
    public double Exhaustive(int[] order)
    {
        FillRates(order);
        times.Clear();
        for (int k = 0; k < order.Length; k++)
        {
            times.Add(season.Earliest[positions[order[k]]]);
            times.Add(season.Latest[positions[order[k]]]);
            for (int j = 0; j <= k; j++)
            {
                var gain = rates[k + 1] - rates[j];
                if (gain.Decline > 0 && gain.Initial > 0 && gain.Initial < gain.Decline * season.Horizon)
                {
                    times.Add(gain.Initial / gain.Decline);
                }
            }
        }

        times.Sort();

        // best[t]: the most that the products placed so far can earn if the last of them ends at or after times[t].
        Array.Clear(best);
        for (int k = 0; k < order.Length; k++)
        {
            var (gain, position) = (rates[k + 1] - rates[k], positions[order[k]]);
            double running = double.NegativeInfinity;
            for (int t = times.Count - 1; t >= 0; t--)
            {
                bool allowed = times[t] >= season.Earliest[position] && times[t] <= season.Latest[position];
                best[t] = running = allowed ? Math.Max(running, best[t] + gain.Over(0, times[t])) : running;
            }
        }

        return best[0];
    }

    private void FillRates(int[] order)
    {
        for (int k = 0; k < order.Length; k++)
        {
            depths[positions[order[k]]] = k;
        }

        for (int size = 1; size <= order.Length; size++)
        {
            int top = 0;
            foreach (int position in positions)
            {
                if (depths[position] >= size)
                {
                    continue;
                }

                if (points.Quality[hull[top]] == points.Quality[position])
                {
                    if (points.Price[hull[top]] < points.Price[position] || depths[hull[top]] > depths[position])
                    {
                        continue;
                    }

                    top--;
                }

                while (top > 0 && points.Type(hull[top - 1], hull[top]) >= points.Type(hull[top], position))
                {
                    top--;
                }

                hull[++top] = position;
            }

            rates[size] = default;
            for (int k = 1; k <= top; k++)
            {
                rates[size] += points.EdgeRate(hull[k - 1], hull[k], season.Periods[0].Margins);
            }
        }
    }
}

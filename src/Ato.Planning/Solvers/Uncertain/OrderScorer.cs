using Ato.Planning.Demand;
using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>Scores orders by playing them with smooth arrivals at a few dozen levels of demand. One scorer serves one thread.</summary>
/// <param name="allowedOutages">
/// By position, how long a product may be out of stock within its minDuration when demand is as forecast. Null allows any time.
/// </param>
internal sealed class OrderScorer(Season season, SeasonDraw[] draws, double caution, double[]? allowedOutages)
{
    /// <summary>An outage may pass its allowance by this part of the minDuration, which rounding to whole packs can need.</summary>
    private const double OutageSlack = 1e-3;

    private readonly Player player = new(season);
    private readonly double[] profits = new double[draws.Length];

    /// <summary>The mean units of each position under the orders that were scored last.</summary>
    public double[] MeanUnits { get; } = new double[season.Count + 1];

    /// <summary>Returns how long each position is out of stock within its minDuration, when demand is as forecast.</summary>
    public double[] Outages(Commitment orders)
    {
        var log = new SeasonLog();
        player.Play(new FixedPlan(orders.Decisions(season)), SeasonDraw.Forecast, log);
        double[] outages = new double[season.Count + 1];
        foreach (var (position, _, start, end) in log.Pauses)
        {
            outages[position] += Math.Max(0, Math.Min(end, season.Earliest[position]) - start);
        }

        return outages;
    }

    /// <summary>Returns the objective, or negative infinity for orders that do not last through a minDuration.</summary>
    public double Score(Commitment orders)
    {
        if (allowedOutages is not null
            && Outages(orders).Where((time, p) => time > allowedOutages[p] + (OutageSlack * season.Earliest[p])).Any())
        {
            return double.NegativeInfinity;
        }

        var plan = new FixedPlan(orders.Decisions(season));
        Array.Clear(MeanUnits);
        for (int k = 0; k < draws.Length; k++)
        {
            var played = player.Play(plan, draws[k]);
            profits[k] = player.Ledger.Settle(played).Profit;
            double[] units = played.Sales.Units;
            for (int position = 1; position < units.Length; position++)
            {
                MeanUnits[position] += units[position] / draws.Length;
            }
        }

        return DemandLevels.Objective(profits, caution);
    }

    /// <summary>Returns the coverage without what no level of demand uses, and without the products that sell at none.</summary>
    public Coverage Trim(Coverage coverage, Commitment orders)
    {
        double[][] mostUsed = Array.ConvertAll(coverage.Cover, cover => new double[cover.Length]);
        double[] sellUntil = [.. season.Earliest];
        var plan = new FixedPlan(orders.Decisions(season));
        foreach (var draw in draws)
        {
            double[] units = player.Play(plan, draw).Sales.Units;
            foreach (var (component, most) in mostUsed.Index())
            {
                var use = player.UseByEndOfPeriod(component);
                double[]? reserved = season.ReservedByEndOf(season.Bills.Limited[component]);
                for (int period = 0; period < most.Length; period++)
                {
                    most[period] = Math.Max(most[period], use[Math.Min(period, use.Length - 1)] + (reserved?[period] ?? 0));
                }
            }

            foreach (int position in season.Lineup.Positions.Where(position => units[position] > season.Backlog.Units[position]))
            {
                sellUntil[position] = coverage.SellUntil[position];
            }
        }

        return coverage with { SellUntil = sellUntil, Cover = mostUsed };
    }
}

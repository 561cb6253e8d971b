using Ato.Planning.Seasons;

namespace Ato.Planning.Analyses.Risks;

/// <summary>What some orders came to in a number of seasons. It can be stored halfway.</summary>
/// <param name="Sold">The units of each position, summed over the seasons.</param>
/// <param name="RanOut">For each of the family's components, the seasons that left next to none of it.</param>
internal sealed record Tally(List<double> Profits, double[] Sold, int[] RanOut)
{
    public static Tally Empty(Season season) => new([], new double[season.Count + 1], new int[season.Bills.Limited.Length]);

    public double MeanUnits(int position) => Sold[position] / Profits.Count;
}

/// <summary>
/// Seasons that no search has seen. Each draws its level of demand from its own slice of the distribution. This stratified sampling
/// makes a few hundred seasons as good as many thousands. All orders that are played meet the same customers.
/// </summary>
internal sealed class SeasonSample
{
    // The work of a season is its customers times the work of following one. A sample has as many seasons as the usual work allows.
    // If even the fewest would pass the most work, arrivals are smooth.
    private const double UsualWork = 6e7;
    private const double MostWork = 1e9;
    private const int FewestSeasons = 200;
    private const int MostSeasons = 4_000;

    /// <summary>A component counts as run out when less than this part of it is left, since its last units seldom make a kit.</summary>
    private const double NextToNone = 0.01;

    private readonly Season season;
    private readonly int firstSeed;

    /// <param name="plans">The orders that will be played, which set the work of a season.</param>
    /// <param name="share">The part of the usual number of seasons.</param>
    public SeasonSample(Season season, IReadOnlyList<Commitment> plans, int firstSeed, double share = 1)
    {
        this.season = season;
        this.firstSeed = firstSeed;
        double work = plans.Max(plan =>
            season.Demand.Customers(0, plan.SellUntil.Max()) * season.Customers.WorkOfACustomer(plan.SellUntil.Count(time => time > 0)));
        HasSingleCustomers = plans.Count > 1 && work * FewestSeasons <= MostWork;
        Seasons = (int)(share * (HasSingleCustomers ? Math.Clamp(UsualWork / work, FewestSeasons, MostSeasons) : FewestSeasons));
    }

    public int Seasons { get; }

    /// <summary>Customers come one by one where plans are compared, unless there are too many of them.</summary>
    public bool HasSingleCustomers { get; }

    /// <summary>Plays the seasons that the tally does not have yet.</summary>
    public void Play(Commitment orders, Tally tally, Allowance allowance)
    {
        var playOne = HasSingleCustomers ? OneByOne(orders) : Smoothly(orders);
        while (tally.Profits.Count < Seasons)
        {
            var (profit, units) = playOne(tally.Profits.Count);
            Add(tally, orders, profit, units);
            allowance.Cancellation.ThrowIfCancellationRequested();
            allowance.Checkpoints.StepDone();
        }
    }

    private Func<int, (double Profit, double[] Units)> Smoothly(Commitment orders)
    {
        double[] levels = DemandLevels.Spread(season.Family.DemandCv, Seasons);
        var evaluator = new CommitmentEvaluator(season);
        evaluator.Load(orders);
        return index => (evaluator.ProfitAt(levels[index % levels.Length]), evaluator.Units);
    }

    private Func<int, (double Profit, double[] Units)> OneByOne(Commitment orders)
    {
        var supplies = season.Family.Components
            .Select((own, k) => new FixedSupply(own, orders.Kept[k], orders.OrdersOf(k, season.Calendar)));
        var random = new RandomSeason(season, orders.SellUntil, [.. supplies]);
        return index =>
        {
            var progress = random.Begin(firstSeed + index, demandCv: 0);
            double fraction = (index + new RandomStream(progress.RandomState).NextDouble()) / Seasons;
            progress = progress with { DemandLevel = DemandLevels.Quantile(season.Family.DemandCv, fraction) };
            random.Play(progress, customers: int.MaxValue);
            double[] units = new double[season.Count + 1];
            foreach (var (k, position) in random.Offered.Index())
            {
                units[position] = progress.Sold[k];
            }

            return (progress.Profit, units);
        };
    }

    private void Add(Tally tally, Commitment orders, double profit, double[] units)
    {
        double[] left = [.. orders.Kept];
        foreach (int position in season.Lineup.Positions)
        {
            tally.Sold[position] += units[position];
            Array.ForEach(season.Bills.LimitedParts[position], part => left[part.Component] -= part.Count * units[position]);
        }

        for (int k = 0; k < left.Length; k++)
        {
            tally.RanOut[k] += left[k] < NextToNone * orders.Kept[k] ? 1 : 0;
        }

        tally.Profits.Add(profit);
    }
}

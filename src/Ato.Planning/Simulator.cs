using Ato.Planning.Analyses.Simulating;
using Ato.Planning.Families;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;

namespace Ato.Planning;

/// <summary>Plays a plan out against customers who arrive one by one, in seasons of random demand.</summary>
public sealed class Simulator
{
    /// <summary>
    /// The most comparisons of products in one season, which is a few minutes' work. A simulation of longer ones would never end.
    /// </summary>
    private const double MostComparisons = 2e10;

    /// <summary>The customers between two looks at the clock, which take a few hundredths of a second at most.</summary>
    private const int CustomersPerStep = 4_096;

    /// <summary>Multiplying by 2^32 divided by the golden ratio spreads neighbouring seeds, so that their seasons do not overlap.</summary>
    private const int SeedSpread = -1_640_531_535;

    private readonly Season season;
    private readonly RandomSeason randomSeason;
    private readonly SimulationOptions options;

    /// <exception cref="ArgumentException">The plan is another family's, or an option is out of range.</exception>
    /// <exception cref="InvalidInputException">A season has too many customers to follow.</exception>
    public Simulator(Family family, Plan plan, SimulationOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Runs, 1);
        Guard.NotNegative(options.DemandCv);
        PlanGuard.BelongsTo(plan, family);
        Plan = plan;
        this.options = options;
        season = new Season(family);
        var supplies = family.Components.Zip(
            plan.Components,
            (c, line) => new FixedSupply(c, PlanGuard.KeptOf(line), PlanGuard.OrdersOf(line)));
        randomSeason = new RandomSeason(season, season.Lineup.ToPositions([.. plan.Products.Select(p => p.SellUntil)]), [.. supplies]);

        double customers = season.Demand.Customers(0, randomSeason.Closing);
        double mostCustomers = MostComparisons / season.Customers.WorkOfACustomer(randomSeason.Offered.Count);
        if (customers > mostCustomers)
        {
            throw new InvalidInputException(
                "/demand",
                $"A season has {Words.Whole(customers)} customers. With {Words.Count(randomSeason.Offered.Count, "product")} on offer, "
                + $"the limit for a simulation is {Words.Whole(mostCustomers)}.");
        }
    }

    public Plan Plan { get; }

    /// <summary>Plays replication number <paramref name="index"/>, which is the same wherever and whenever it is run.</summary>
    public Replications Run(int index, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        return Run(index, new Allowance { Cancellation = cancellation });
    }

    /// <exception cref="ArgumentException">The replications are of another plan, or there are none.</exception>
    public Simulation Summarise(Replications all)
    {
        ArgumentNullException.ThrowIfNull(all);
        int offered = randomSeason.Offered.Count;
        if (all.Profits.Count == 0 || all.Sold.Count != offered || all.Lost.Count != offered || all.RanOut.Count != offered)
        {
            string products = Words.Count(offered, "product");
            throw new ArgumentException($"Give at least one replication of this plan, which offers {products}.", nameof(all));
        }

        return SimulationSummary.Of(season, randomSeason, Plan, options, all);
    }

    /// <summary>Plays a season as a part of a computation that may be sliced.</summary>
    internal Replications Run(int index, Allowance allowance)
    {
        var progress = allowance.Checkpoints.Resume<RandomSeason.Progress>()
            ?? randomSeason.Begin(unchecked((options.Seed * SeedSpread) + index), options.DemandCv);
        using var saving = allowance.Checkpoints.Saving(() => progress);
        while (randomSeason.Play(progress, CustomersPerStep))
        {
            allowance.Cancellation.ThrowIfCancellationRequested();
            allowance.Checkpoints.StepDone();
        }

        long[] ranOut = Array.ConvertAll(progress.HasRunOut, hasRunOut => hasRunOut ? 1L : 0);
        return new Replications([progress.Profit], [progress.Lost.Sum()], progress.Sold, progress.Lost, ranOut);
    }
}

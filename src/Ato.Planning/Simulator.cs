using Ato.Planning.Analyses.Simulating;
using Ato.Planning.Demand;
using Ato.Planning.Families;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning;

/// <summary>Plays a plan out against customers who arrive one by one, in seasons of random demand.</summary>
public sealed class Simulator
{
    /// <summary>
    /// The most comparisons of products in one season, which is a few minutes' work. A simulation of longer ones would never end.
    /// </summary>
    private const double MostComparisons = 2e10;

    /// <summary>Multiplying by 2^32 divided by the golden ratio spreads neighbouring seeds, so that their seasons do not overlap.</summary>
    private const int SeedSpread = -1_640_531_535;

    private readonly Replay replay;
    private readonly int[] offered;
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
        replay = Replay.Of(family, plan);
        var season = replay.Season;
        offered = replay.Policy.Decisions.OfferedInTurn(season.Lineup);
        double customers = season.Demand.Customers(0, replay.Policy.Decisions.SellUntil.Max());
        double mostCustomers = MostComparisons / season.Customers.WorkOfACustomer(offered.Length);
        if (customers > mostCustomers)
        {
            throw new InvalidInputException(
                "/demand",
                $"A season has {Words.Whole(customers)} customers. With {Words.Count(offered.Length, "product")} on offer, "
                + $"the limit for a simulation is {Words.Whole(mostCustomers)}.");
        }
    }

    public Plan Plan { get; }

    /// <summary>Plays replication number <paramref name="index"/>, which is the same wherever and whenever it is run.</summary>
    public Replications Run(int index, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        return Run(index, new Stint(new Deadline { Cancellation = cancellation }));
    }

    /// <exception cref="ArgumentException">The replications are of another plan, or there are none.</exception>
    public Simulation Summarise(Replications all)
    {
        ArgumentNullException.ThrowIfNull(all);
        int count = offered.Length;
        if (all.Profits.Count == 0 || all.Sold.Count != count || all.Lost.Count != count || all.RanOut.Count != count)
        {
            string products = Words.Count(count, "product");
            throw new ArgumentException($"Give at least one replication of this plan, which offers {products}.", nameof(all));
        }

        return SimulationSummary.Of(replay, Plan, options, all);
    }

    /// <summary>Plays a season as a part of a computation that may be sliced.</summary>
    internal Replications Run(int index, Stint stint)
    {
        var player = new Player(replay.Season);
        var draw = SeasonDraw.OneByOne(unchecked((options.Seed * SeedSpread) + index), options.DemandCv);
        using var kept = stint.Keep(() => player.Begin(replay.Policy, draw));
        var played = kept.Value;
        player.PlayOn(replay.Policy, played, afterSomeCustomers: stint.StepDone);

        var customers = played.Customers!;
        return new Replications(
            [player.Ledger.Settle(played).Profit],
            [customers.Lost.Sum()],
            Array.ConvertAll(offered, position => (long)played.Sales.Units[position]),
            Array.ConvertAll(offered, position => customers.Lost[position]),
            Array.ConvertAll(offered, position => customers.HasRunOut[position] ? 1L : 0));
    }
}

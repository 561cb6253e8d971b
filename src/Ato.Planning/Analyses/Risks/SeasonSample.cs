using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Analyses.Risks;

/// <summary>What a policy came to in a number of seasons. It can be stored halfway.</summary>
/// <param name="Sold">The units of each position, summed over the seasons.</param>
/// <param name="RanOut">For each of the family's components, the seasons that left next to none of it.</param>
internal sealed record Tally(List<double> Profits, double[] Sold, int[] RanOut)
{
    /// <summary>The mean of the seasons' accounts.</summary>
    public Account Mean { get; set; } = Account.Empty;

    public static Tally Empty(Season season) => new([], new double[season.Count + 1], new int[season.Family.Components.Count]);

    /// <summary>Returns the record of some decisions, with this tally's means.</summary>
    public SeasonRecord RecordOf(Season season, Decisions decisions) =>
        SeasonRecord.AtForecast(season, decisions).WithMeans(Array.ConvertAll(Sold, units => units / Profits.Count), Mean);
}

/// <summary>
/// Seasons that no search has seen. Each draws its level of demand from its own slice of the distribution. This stratified sampling
/// makes a few hundred seasons as good as many thousands. All policies that are played meet the same draws.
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
    private readonly SeasonDraw[] smooth;

    /// <param name="plans">The decisions that will be played, which set the work of a season.</param>
    /// <param name="share">The part of the usual number of seasons.</param>
    public SeasonSample(Season season, IReadOnlyList<Decisions> plans, int firstSeed, double share = 1)
    {
        this.season = season;
        this.firstSeed = firstSeed;
        double work = plans.Max(plan =>
            season.Demand.Customers(0, plan.SellUntil.Max()) * season.Customers.WorkOfACustomer(plan.SellUntil.Count(time => time > 0)));
        HasSingleCustomers = plans.Count > 1 && work * FewestSeasons <= MostWork;
        Seasons = (int)(share * (HasSingleCustomers ? Math.Clamp(UsualWork / work, FewestSeasons, MostSeasons) : FewestSeasons));
        smooth = HasSingleCustomers ? [] : SeasonDraw.Smooth(season.Family.DemandCv, Seasons);
    }

    public int Seasons { get; }

    /// <summary>Customers come one by one where plans are compared, unless there are too many of them.</summary>
    public bool HasSingleCustomers { get; }

    /// <summary>Plays the seasons that the tally does not have yet.</summary>
    public void Play(IPolicy policy, Tally tally, Stint stint)
    {
        var player = new Player(season);
        while (tally.Profits.Count < Seasons)
        {
            var played = player.Play(policy, Draw(tally.Profits.Count));
            Add(tally, played, player.Ledger.Settle(played));
            stint.StepDone();
        }
    }

    private SeasonDraw Draw(int index) =>
        HasSingleCustomers ? SeasonDraw.OneByOne(firstSeed + index, season.Family.DemandCv, index, Seasons) : smooth[index % smooth.Length];

    private void Add(Tally tally, SeasonInPlay played, Account account)
    {
        double[] units = played.Sales.Units;
        foreach (int position in season.Lineup.Positions)
        {
            tally.Sold[position] += units[position];
        }

        double[] kept = played.Decisions.Kept!;
        foreach (var (k, use) in season.Bills.UseOf(units).Index())
        {
            tally.RanOut[k] += kept[k] - use < NextToNone * kept[k] ? 1 : 0;
        }

        tally.Profits.Add(account.Profit);
        tally.Mean = tally.Mean.MeanWith(account, tally.Profits.Count);
    }
}

using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>What all searches for one family's uncertain demand share: its season, its buyer, and how much effort it gets.</summary>
internal sealed class UncertainModel
{
    /// <summary>Where no season's end says otherwise, a product may stay this many times as long as any could for known demand.</summary>
    private const double HorizonsAtMost = 3;

    // A search gets so many trials for each decision, within these limits. The work of all its trials, each counted as the levels
    // times the size of a season, stays below the last figure.
    private const int TrialsPerDecision = 25;
    private const int LeastTrials = 1_200;
    private const int MostTrials = 8_000;
    private const double MostWork = 8e7;

    /// <summary>A family whose season is larger than this gets fewer levels of demand and fewer attempts.</summary>
    private const int SmallSeason = 100;

    private readonly int levelCount;

    // The same periods, with parts bought as they are needed.
    private readonly Lazy<Season> asNeeded;

    /// <param name="effort">A multiple of the usual number of trials.</param>
    public UncertainModel(Season season, double[][]? fixedDeliveries = null, double effort = 1)
    {
        Season = season;
        asNeeded = new Lazy<Season>(() => new Season(season.Family, season.Periods.Select(period => period.Start)));
        Buyer = new Buyer(season, fixedDeliveries);
        Latest = season.Lineup.Column(product => double.IsFinite(product.MaxDuration)
            ? product.MaxDuration
            : Math.Max(product.MinDuration, HorizonsAtMost * season.Horizon));
        double size = (double)(season.Count + season.Bills.Limited.Length) * season.Periods.Length;
        levelCount = size > SmallSeason ? 20 : 40;
        Attempts = size > SmallSeason ? 2 : 4;
        double trials = Math.Min(Math.Clamp(TrialsPerDecision * size, LeastTrials, MostTrials), MostWork / (levelCount * size));
        Trials = (int)Math.Ceiling(effort * trials);
    }

    public Season Season { get; }
    public Buyer Buyer { get; }

    /// <summary>The latest that each position may be withdrawn.</summary>
    public double[] Latest { get; }

    /// <summary>The number of independent searches, of which the best wins.</summary>
    public int Attempts { get; }

    /// <summary>The number of plans that one search tries.</summary>
    public int Trials { get; }

    /// <summary>Returns the coverage of a plan for known demand: just what it uses.</summary>
    /// <param name="sellUntil">Its sell-out times, by position.</param>
    public Coverage CoverageOf(double[] sellUntil, Rationing[] rota)
    {
        // The running sums leave a trace of use where a twin sold for a hair's breadth, which must not call for a minimum order.
        var played = new Replenishment(asNeeded.Value, sellUntil, rota);
        var cover = played.UseByEndOf.Select(own => Array.ConvertAll(own, units => units > played.Trace ? units : 0));
        return new Coverage(sellUntil, [.. cover]) { Rota = rota };
    }

    /// <summary>Returns a scorer for plans that replace the one for known demand.</summary>
    public OrderScorer NewScorer(Coverage known, double caution)
    {
        var plain = new OrderScorer(Season, [SeasonDraw.Forecast], caution: 0, allowedOutages: null);
        var orders = Buyer.Buy(known)?.Orders;
        double[]? outages = orders is not null && Season.Earliest.Any(time => time > 0) && !Buyer.OrdersAreFixed
            ? plain.Outages(orders)
            : null;
        if (orders is not null)
        {
            plain.Score(orders);
        }

        // Single customers add the variance of a Poisson count to that of the forecast. With few of them, that is most of it.
        double units = plain.MeanUnits.Sum();
        double demandCv = Season.Family.DemandCv;
        double spread = Math.Min(Limits.DemandCv, Math.Sqrt((demandCv * demandCv) + (units > 0 ? 1 / units : 0)));
        return new OrderScorer(Season, SeasonDraw.Smooth(spread, levelCount), caution, outages);
    }

    /// <summary>Returns a coverage's orders in whole packs, or null if it cannot be brought within the budget.</summary>
    /// <param name="scorer">Chooses between rounding up and down. Null rounds up, as far as the limits allow.</param>
    public Commitment? Orders(Coverage coverage, OrderScorer? scorer)
    {
        if (Buyer.Buy(coverage) is not var (_, exact))
        {
            return null;
        }

        var rounding = new PackRounding(Season.Family, exact.Deliveries, exact.Kept, () => KitsOf(exact));
        if (scorer is not null)
        {
            rounding.Improve(deliveries => scorer.Score(Rounded(exact, deliveries)));
        }

        return Rounded(exact, rounding.Deliveries());
    }

    private Kits[] KitsOf(Commitment orders)
    {
        var scorer = new OrderScorer(Season, SeasonDraw.Smooth(Season.Family.DemandCv, levelCount), caution: 0, allowedOutages: null);
        scorer.Score(orders);
        return Season.KitsFor(orders.SellUntil, scorer.MeanUnits);
    }

    /// <summary>What rounding up adds is kept, as in a plan for known demand. A product that lacks a part is not offered.</summary>
    private Commitment Rounded(Commitment exact, double[][] deliveries)
    {
        double[] kept = [.. deliveries.Select((own, k) => Kept(k, own.Sum()))];
        var sellUntil = exact.SellUntil.Select((time, position) =>
            Array.Exists(Season.Bills.AllParts[position], part => kept[part.Component] == 0) ? Season.Earliest[position] : time);
        return exact with { SellUntil = [.. sellUntil], Deliveries = deliveries, Kept = kept };

        double Kept(int component, double order)
        {
            double wanted = exact.Kept[component] + Math.Max(0, order - exact.Deliveries[component].Sum());
            return Math.Min(Math.Ceiling(wanted * (1 - PurchaseTerms.Rounding)), Buyer.Owned(component) + order);
        }
    }
}

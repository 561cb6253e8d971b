namespace Ato.Planning.Tests;

/// <summary>The tuned kernels against plain versions.</summary>
public class KernelTests
{
    [Fact]
    public void OfferKernel_EachLane_FindsTheBestOfAllSubsets() => RandomFamilies.OfSize(1, 8).Check(500, family =>
    {
        var lineup = new Lineup(family);
        var durations = Durations.Of(lineup, [])!;
        double[] times = [.. Enumerable.Range(1, OfferKernel.Lanes).Select(k => 0.23 * k * lineup.Horizon)];
        var offers = new Offer?[times.Length];

        new OfferKernel(lineup).Solve(EdgeList.Build(lineup, new Allowance())!, [.. times.Select(time => new Probe(time, new Stock(durations, Math.BitIncrement(time))))], offers);

        Assert.All(times.Zip(offers).Where(_ => lineup.Horizon > 0), lane => Near.Equal(BestSubset(lineup, lane.First), lane.Second!.Rate.At(lane.First), 1e-10));
    });

    [Fact]
    public void EdgeList_AnyFamily_HoldsEveryUsablePairInOrder() => RandomFamilies.OfSize(1, 90).Check(40, family =>
    {
        var lineup = new Lineup(family);

        var edges = EdgeList.Build(lineup, new Allowance())!;

        var pairs = from lower in Enumerable.Range(0, lineup.Count)
                    from upper in Enumerable.Range(lower + 1, lineup.Count - lower)
                    where lineup.Type(lower, upper) < family.Customers.Top && (lower == 0 || lineup.Type(lower, upper) >= lineup.Type(0, lower))
                    select (uint)(lower | (upper << 16));
        Assert.Equal(pairs.Order(), edges.Ends.Order());
        Assert.Equal(edges.Types.Order(), edges.Types);
    });

    [Fact]
    public void EdgeCores_SplitAtAnySize_ChangeNoBoundAndNoProfit() => RandomFamilies.OfSize(5, 14).Check(600, family =>
    {
        ExactSearch cored = new(new Lineup(family), leastEdgesToSplit: 1), whole = new(new Lineup(family), leastEdgesToSplit: int.MaxValue);

        Near.Equal(Solve(whole, work: 1).BoxBound!.Value, Solve(cored, work: 1).BoxBound, 1e-10);
        Near.Equal(Solve(whole).Best!.Profit, Solve(cored).Best!.Profit, 1e-9);
    });

    [Theory]
    [InlineData("bench/tight-200")]
    [InlineData("bench/catalogue-500")]
    public void EdgeCores_LargeFamilyWithDurationLimits_ChangeNoProfit(string name)
    {
        var family = Repository.Case(name).With(f => f with
        {
            Products = [.. f.Products.Select((p, k) => p with { MinDuration = k % 67 == 30 ? 12 : null, MaxDuration = k % 3 == 0 ? 15 + (k % 40) : null })],
        });

        Near.Equal(Solve(new ExactSearch(new Lineup(family), int.MaxValue)).Best!.Profit, family.Solve(threads: 2).Profit, 1e-9);
    }

    [Theory]
    [InlineData(Method.Exhaustive)]
    [InlineData(Method.Paper)]
    public void OrderWalk_EachOrder_EarnsWhatItDoesAfresh(Method method) => RandomFamilies.OfSize(1, 5).Check(400, family =>
    {
        var lineup = new Lineup(family);
        int[] all = [.. Enumerable.Range(1, lineup.Count)], positions = method == Method.Paper ? [.. MarketShares.Of(lineup, all).Selling.Select(s => s.Position)] : all;
        var (search, plain) = (Search.Create(family, method), new PlainOrders(lineup, positions));
        for (long rank = 0; rank < SellOutOrder.Count(positions.Length); rank++)
        {
            int[] order = SellOutOrder.FromRank(rank, positions.Length);
            double? tuned = search.Solve(new Chunk([new RankRange(rank, rank + 1)], []), null, new Allowance()).Best?.Profit;
            double afresh = family.Demand * (method == Method.Paper ? plain.Paper(order) : plain.Exhaustive(order));
            bool twinsAllow = order.Index().All(late => order.Skip(late.Index + 1).All(early =>
                lineup.FirstTwin[positions[early]] != lineup.FirstTwin[positions[late.Item]] || TwinTies.CanPrecede(lineup, positions[early], positions[late.Item])));

            Assert.Equal(twinsAllow && double.IsFinite(afresh), tuned is not null);
            Assert.Equal(tuned is null ? 0 : afresh, tuned ?? 0, tolerance: 1e-4);
        }
    });

    [Fact]
    public void OrderWalk_ManyOrders_AllocatesNothingForEach()
    {
        var search = Search.Create(Repository.Case("small/tight-10"), Method.Exhaustive);
        var chunk = new Chunk([new RankRange(0, 400_000)], []);
        search.Solve(chunk, null, new Allowance { Work = 1 });
        long before = GC.GetAllocatedBytesForCurrentThread();

        search.Solve(chunk, null, new Allowance());

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
    }

    private static Findings Solve(Search search, long work = long.MaxValue) => search.Solve(search.Start().Rest, null, new Allowance { Work = work });

    /// <summary>A twin that must be in stock may be sold second, so each subset takes its most profitable twins.</summary>
    private static double BestSubset(Lineup lineup, double time) => Enumerable.Range(0, 1 << lineup.Count)
        .Select(set => Enumerable.Range(1, lineup.Count).Where(i => (set >> (i - 1) & 1) != 0).ToList())
        .Where(set => Enumerable.Range(1, lineup.Count).All(i => set.Contains(i) ? lineup.Latest[i] > time : lineup.Earliest[i] <= time))
        .Max(set => MarketShares.Of(lineup, set.OrderByDescending(Earning(lineup, time))).Segments.Sum(s => s.Share * Earning(lineup, time)(s.Position)));

    private static Func<int, double> Earning(Lineup lineup, double time) => i => lineup.Margin[i] - (lineup.Holding[i] * time);
}

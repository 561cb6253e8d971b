using Ato.Planning.Customers;
using Ato.Planning.Customers.Vertical;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Tests;

/// <summary>The tuned kernels against plain versions.</summary>
public class KernelTests
{
    [Fact]
    public void OfferKernel_EachLane_FindsTheBestOfAllSubsets() => RandomFamilies.OfSize(1, 8).Check(500, family =>
    {
        var season = new Season(family);
        var (hull, ranges) = (new Hull(season.Lineup, season.Prices), SellOutRanges.Whole(season));
        double[] times = [.. Enumerable.Range(1, OfferKernel.Lanes).Select(k => 0.23 * k * season.Horizon)];
        Probe[] probes = [.. times.Select(time => new Probe(time, season.Periods[0].Margins, ranges.Until(Math.BitIncrement(time))))];
        var offers = new Offer?[times.Length];

        new OfferKernel(hull).Solve(EdgeList.Build(hull, () => false)!, probes, offers);

        Assert.All(
            times.Zip(offers).Where(_ => season.Horizon > 0),
            lane => Near.Equal(BestSubset(season, lane.First), lane.Second!.Rate.At(lane.First), 1e-10));
    });

    [Fact]
    public void EdgeList_AnyFamily_HoldsEveryUsablePairInOrder() => RandomFamilies.OfSize(1, 90).Check(40, family =>
    {
        var season = new Season(family);
        var hull = new Hull(season.Lineup, season.Prices);

        var edges = EdgeList.Build(hull, () => false)!;

        var pairs = from lower in Enumerable.Range(0, hull.Count)
                    from upper in Enumerable.Range(lower + 1, hull.Count - lower)
                    where hull.Type(lower, upper) < family.Customers.Top && (lower == 0 || hull.Type(lower, upper) >= hull.Type(0, lower))
                    select (uint)(lower | (upper << 16));
        Assert.Equal(pairs.Order(), edges.Ends.Take(edges.Count).Order());
        Assert.Equal(edges.Types.Order(), edges.Types);
    });

    [Fact]
    public void EdgeCores_SplitAtAnySize_ChangeNoBoundAndNoProfit() => RandomFamilies.OfSize(5, 14).Check(600, family =>
    {
        Solver cored = WithCoresFrom(1, family), whole = WithCoresFrom(int.MaxValue, family);

        Near.Equal(Solve(whole, work: 1).Bound!.Value, Solve(cored, work: 1).Bound, 1e-10);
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

        Near.Equal(Solve(WithCoresFrom(int.MaxValue, family)).Best!.Profit, family.Solve(threads: 2).Profit, 1e-9);
    }

    [Theory]
    [InlineData(Method.Exhaustive)]
    [InlineData(Method.Paper)]
    public void OrderWalk_EachOrder_EarnsWhatItDoesAfresh(Method method) => RandomFamilies.OfSize(1, 5).Check(400, family =>
    {
        var season = new Season(family);
        int[] all = [.. season.Lineup.Positions];
        int[] positions = method == Method.Paper ? [.. season.Customers.SharesWith(all).Selling.Select(s => s.Position)] : all;
        var (search, plain) = (Search.Create(family, method), new PlainOrders(season, positions));
        for (long rank = 0; rank < SellOutOrder.Count(positions.Length); rank++)
        {
            int[] order = SellOutOrder.FromRank(rank, positions.Length);
            double? tuned = search.Solve(new Chunk([new RankRange(rank, rank + 1)], []), null, new Allowance()).Best?.Profit;
            double afresh = family.Demand * (method == Method.Paper ? plain.Paper(order) : plain.Exhaustive(order));
            bool twinsAllow = order.Index().All(late => order.Skip(late.Index + 1).All(early =>
                !season.Customers.Twins.Are(positions[early], positions[late.Item])
                || TwinTies.CanPrecede(season, positions[early], positions[late.Item])));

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

    private static SearchState Solve(Solver solver, long work = long.MaxValue) =>
        solver.Solve(solver.Start() with { Best = null }, new SearchTerms { MostWork = work }, Stint.Unbroken());

    private static ExactSolver WithCoresFrom(int edges, Family family)
    {
        var season = new Season(family);
        ((VerticalChoice)season.Customers).LeastEdgesToSplit = edges;
        return new ExactSolver(season);
    }

    /// <summary>A twin that must be in stock may be sold second, so each subset takes its most profitable twins.</summary>
    private static double BestSubset(Season season, double time) => Enumerable.Range(0, 1 << season.Count)
        .Select(set => season.Lineup.Positions.Where(i => (set >> (i - 1) & 1) != 0).ToList())
        .Where(set => season.Lineup.Positions.All(i => set.Contains(i) ? season.Latest[i] > time : season.Earliest[i] <= time))
        .Select(set => season.Customers.SharesWith(set.OrderByDescending(i => season.Periods[0].Margins.Of(i).At(time))))
        .Max(shares => shares.All.Sum(share => share.Fraction * season.Periods[0].Margins.Of(share.Position).At(time)));
}

using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Orders;

/// <summary>What <c>paper</c> and <c>exhaustive</c> share: a search over the lexicographic ranks of N! sell-out orders.</summary>
internal abstract class OrderSolver : Solver
{
    /// <summary>The orders between two looks at the clock. This is 8!, a few milliseconds of work.</summary>
    private const long MostOrdersPerStep = 40_320;

    /// <summary>On a calendar an order takes about this many times as long, for each period.</summary>
    private const long CostOfAPeriod = 10;

    private readonly long ordersPerStep;

    /// <param name="positions">The products whose orders are walked.</param>
    /// <param name="what">Names those products in a refusal.</param>
    protected OrderSolver(Season season, Method method, int[] positions, string what)
        : base(season, method)
    {
        if (positions.Length > Limits.EnumeratedProducts)
        {
            throw new InvalidInputException(
                "/products",
                $"The {method.Name()} method takes at most {Limits.EnumeratedProducts} products, "
                + $"but {what} has {Words.Number(positions.Length)}. Use the exact method.");
        }

        Positions = positions;
        ordersPerStep = MostOrdersPerStep / (season.Family.HasCalendar ? CostOfAPeriod * season.Periods.Length : 1);
        Tables = new Lazy<OrderTables>(() => new OrderTables(season, positions));
    }

    /// <summary>The products whose orders are walked.</summary>
    public int[] Positions { get; }

    public long AllOrders => SellOutOrder.Count(Positions.Length);

    protected Lazy<OrderTables> Tables { get; }

    public override SearchState Start() => SearchState.Of(new OrderRange(0, AllOrders));

    public override SearchState Solve(SearchState chunk, SearchTerms terms, Stint stint)
    {
        Stack<OrderRange> rest = new(chunk.Open.Cast<OrderRange>().OrderByDescending(range => range.First));
        long work = 0;
        var best = chunk.Best;
        double? bestProfit = best?.Profit;
        Threads.Run(terms.Threads, () =>
        {
            var walk = NewWalk();
            while (TakeStep(walk) is { } range)
            {
                walk.Walk(range);
            }

            lock (rest)
            {
                best = FoundPlan.Better(best, BestOf(walk));
            }
        });
        return new SearchState(best, null, work, [.. rest]);

        OrderRange? TakeStep(OrderWalk walk)
        {
            lock (rest)
            {
                if (walk.BestRank is not null && !(walk.BestProfit <= bestProfit))
                {
                    bestProfit = walk.BestProfit;
                    terms.Meter?.Show(bestProfit, bound: null);
                }

                // The first step is taken even past the time limit, so that a small family always gets its plan.
                if ((stint.IsOver && work > 0) || terms.MustPause(stint, work) || !rest.TryPop(out var range))
                {
                    return null;
                }

                long end = Math.Min(range.End, range.First + Math.Min(ordersPerStep, terms.MostWork - work));
                if (end < range.End)
                {
                    rest.Push(range with { First = end });
                }

                work += end - range.First;
                return range with { End = end };
            }
        }
    }

    /// <summary>Returns the positions of the order that has this rank, from the last to sell out to the first.</summary>
    public int[] OrderAt(long rank) => Array.ConvertAll(SellOutOrder.FromRank(rank, Positions.Length), member => Positions[member]);

    protected abstract OrderWalk NewWalk();

    protected string? WhyUnfinished(SearchResult search) =>
        search.WhyUnfinished() is { } why ? $"{why} after {Words.Number(search.State.Work)} of {Words.Count(AllOrders, "order")}" : null;

    private FoundPlan? BestOf(OrderWalk walk)
    {
        if (walk.BestRank is not { } rank)
        {
            return null;
        }

        int[] order = OrderAt(rank);
        double[] sellUntil = new double[Season.Count + 1];
        foreach (var (depth, position) in order.Index())
        {
            sellUntil[position] = walk.BestTimes[depth];
        }

        TwinTies.Separate(Season, sellUntil, position => -Array.IndexOf(order, position));

        // The walk's own profit ranks candidates, so that a tie falls the same way however the orders are split into chunks.
        return new FoundPlan(walk.BestProfit, Season.Lineup.ToInputOrder(sellUntil), rank);
    }
}

using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// The <c>exact</c> method under a few purchasing limits: a budget, stock on hand, minimum orders, caps and fixed costs. Start here.
/// </summary>
/// <remarks>
/// This is branch and price, over the same boxes as without limits.
/// <list type="number">
/// <item>
/// A Lagrange multiplier puts a price on each limit, which only shifts the margins. So the usual relaxation still gives a true bound,
/// at any multipliers (<see cref="LagrangianRelaxation"/>).
/// </item>
/// <item>
/// <see cref="ColumnGeneration"/> finds the multipliers with the lowest bound. It also finds a mixture of relaxed plans that keeps
/// to the limits, the <see cref="MasterSolution"/>.
/// </item>
/// <item><see cref="PrimalHeuristics"/> turn that mixture into real plans, which the evaluator checks against the limits.</item>
/// <item>
/// If the bound still passes the best plan, the box is split where the mixture is not a plan (<see cref="PurchaseBranching"/>).
/// The plan is proven when every box is closed.
/// </item>
/// </list>
/// </remarks>
internal sealed class LimitedSolver : Solver
{
    /// <summary>
    /// A box within this relative distance of the best plan is closed. It is a fifth of the gap within which <c>Verdict</c> calls a
    /// plan optimal.
    /// </summary>
    public const double Gap = 2e-7;

    // Threads race to plans that differ within the gap, but a search of a few seconds should give the same purchases every time.
    // So this many boxes, divided by the number of products, are solved on one thread.
    private const int WorkOnOneThread = 20_000;

    private readonly OfferSearch offers;

    public LimitedSolver(Season season)
        : base(season, Method.Exact)
    {
        Model = new LimitModel(season);

        // The multipliers keep moving the margins, so none are steady.
        offers = season.Customers.NewOfferSearch([]);
    }

    public LimitModel Model { get; }

    public override StallRule Stalling => StallRules.UnderLimits(Model);

    public override SearchState Start()
    {
        var incumbent = new Incumbent(Season.Lineup, null, Gap);
        new PrimalHeuristics(Model, incumbent, new Stint(new Deadline { TimeLimit = TimeSpan.Zero })).TryFirstPlans();
        return BranchAndBound.Start(incumbent.Best, FirstEstimates.Bound(Season) + Model.StockValue);
    }

    public override SearchState Solve(SearchState chunk, SearchTerms terms, Stint stint)
    {
        var incumbent = new Incumbent(Season.Lineup, chunk.Best, Math.Max(Gap, terms.Gap));
        int boxesOnOneThread = WorkOnOneThread / Season.Count;
        return new BranchAndBound(incumbent, terms, stint)
            .Run(chunk, own => new LimitedBoxSolver(Model, offers, incumbent, own), boxesOnOneThread);
    }

    public override Solution Conclude(SearchResult search)
    {
        var best = search.State.Best ?? throw new NoPlanException(LimitConflict.Describe(Season, isProven: search.State.Bound is null));
        return new Solution(DecisionsOf(best.SellUntil), search.State.Bound ?? best.Profit, search.WhyUnfinished());
    }

    /// <summary>Returns the best profit near a plan, from polishing it and from so many boxes. Returns null if time runs out.</summary>
    /// <param name="isBought">Says whether the plan buys any of a component.</param>
    public double? BestNear(IReadOnlyList<double> sellUntilByInput, Func<Component, bool> isBought, int boxes, Stint stint)
    {
        var incumbent = new Incumbent(Season.Lineup, null, Gap);
        if (!stint.Checkpoints.IsResuming<SearchState>())
        {
            bool[] buys = Array.ConvertAll(Season.Bills.Limited, component => isBought(component));
            new Polisher(Model, stint).Improve(Season.Lineup.ToPositions(sellUntilByInput), buys, TrustRegion.Finest, incumbent);
        }

        var terms = new SearchTerms { MostWork = boxes };
        var best = boxes == 0 ? incumbent.Best : Run(() => Start() with { Best = incumbent.Best }, terms, stint).Best;
        return stint.IsOver ? null : best?.Profit;
    }
}

using System.Collections.Concurrent;
using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>The <c>exact</c> method for a family with a demandCv. It chooses orders and withdrawal times. Start here.</summary>
/// <remarks>
/// <list type="number">
/// <item>The <see cref="KnownDemandStage"/> finds a bound, and the plan for known demand.</item>
/// <item>Several attempts start from that plan, each a <see cref="CoverageSearch"/> that can be solved anywhere.</item>
/// <item>Each attempt's orders are rounded to whole packs, and the best wins.</item>
/// </list>
/// An attempt has its own seed and a fixed number of trials, so threads, chunks and slices do not change the plan.
/// </remarks>
internal sealed class UncertainSolver : Solver
{
    /// <summary>Starting times are rounded to this many parts of the season, so that the last digits of a proof cannot show.</summary>
    private const int StartingGrid = 4_096;

    private readonly KnownDemandStage known;

    /// <param name="effort">A multiple of the usual number of trials.</param>
    public UncertainSolver(Family family, double effort = 1)
        : base(Season.LimitedToOrders(family), Method.Exact)
    {
        known = new KnownDemandStage(family);
        Model = new UncertainModel(Season, effort: effort);
    }

    public UncertainModel Model { get; }

    /// <summary>The season of the plan for known demand.</summary>
    public Season KnownSeason => known.Solver.Season;

    public override SearchState Start() => SearchState.Of(known.Start());

    public override SearchState Solve(SearchState chunk, SearchTerms terms, Stint stint) => chunk.Open is [KnownDemandWork work]
        ? PlanForKnownDemand(work, chunk.Best, terms, stint)
        : Climb([.. chunk.Open.Cast<Attempt>()], chunk.Best, terms, stint);

    public override Solution Conclude(SearchResult search)
    {
        // The best plan's score is no bound, since it comes from a sample.
        double? bound = (search.State with { Best = null }).Bound;
        return new Solution(BestOf(search.State).Orders.Decisions(Season), bound, search.WhyUnfinished());
    }

    /// <exception cref="NoPlanException">The search has found no plan.</exception>
    public HedgedPlan BestOf(SearchState state) => (state.Best ?? Unhedged(known.BestOf(work: null))) as HedgedPlan
        ?? throw new NoPlanException(LimitConflict.Describe(KnownSeason, isProven: state.IsComplete));

    private static bool MustPause(long trials, SearchTerms terms, Stint stint) =>
        terms.MustPause(stint, trials) || (trials > 0 && stint.IsOver);

    /// <summary>Works on the first stage, and goes on to the attempts if it ends with time to spare.</summary>
    private SearchState PlanForKnownDemand(KnownDemandWork work, FoundPlan? best, SearchTerms terms, Stint stint)
    {
        long steps = 1;
        for (; known.Advance(work, stint) is { } next; steps++)
        {
            work = next;
            terms.Meter?.Show(best?.Profit, work.Bound);
            if (MustPause(steps, terms, stint))
            {
                return SearchState.Of(work, FoundPlan.Better(best, Unhedged(known.BestOf(work))));
            }
        }

        if (known.BestOf(work) is not { } draft)
        {
            return new SearchState(null, null, 0, Open: []);
        }

        var first = new Attempt(work.Bound, draft.SellUntil, Number: 0) { Rota = draft.Rota };
        Attempt[] attempts = [.. Enumerable.Range(0, Model.Attempts).Select(number => first with { Number = number })];
        best = FoundPlan.Better(best, Unhedged(draft));
        return terms.MustPause(stint, steps, attempts.Length) || stint.IsOver
            ? new SearchState(best, null, 0, attempts)
            : Climb(attempts, best, terms, stint);
    }

    private SearchState Climb(Attempt[] attempts, FoundPlan? best, SearchTerms terms, Stint stint)
    {
        var waiting = new ConcurrentQueue<Attempt>(attempts);
        ConcurrentBag<SearchState> parts = [];
        long trials = 0;
        terms.Meter?.Follow(() => (
            parts.Select(part => part.Best).Aggregate(best, FoundPlan.Better)?.Profit,
            attempts.Max(attempt => (double?)attempt.Bound)));
        Threads.Run(terms.Threads, () =>
        {
            while (!MustPause(Interlocked.Read(ref trials), terms, stint) && waiting.TryDequeue(out var attempt))
            {
                var part = Climb(attempt, terms, stint);
                Interlocked.Add(ref trials, part.Work);
                parts.Add(part);
            }
        });
        return new SearchState(best, null, 0, Open: []).Merge([.. parts, new SearchState(null, null, 0, [.. waiting])]);
    }

    private SearchState Climb(Attempt attempt, SearchTerms terms, Stint stint)
    {
        var (bound, knownSellUntil, number, begun) = attempt;
        var start = Model.CoverageOf(Rounded(knownSellUntil), attempt.Rota);
        var scorer = Model.NewScorer(start, Season.Family.Caution);
        var before = begun ?? new Climb(Opening(start, number, scorer), RandomStream.Seed(number), Model.Trials);
        var climb = new CoverageSearch(Model, scorer).Advance(before, trials => MustPause(trials, terms, stint));
        bool isInterim = climb.TrialsLeft > 0;
        var orders = Model.Orders(climb.Coverage, isInterim ? null : scorer);
        var found = PlanOf(orders, scorer, knownSellUntil, isInterim, number) ?? Unhedged(new Draft(knownSellUntil, attempt.Rota));
        long trialsMade = before.TrialsLeft - climb.TrialsLeft;
        return isInterim
            ? new SearchState(found, null, trialsMade, [attempt with { Climb = climb }])
            : new SearchState(found, bound, trialsMade, Open: []);
    }

    /// <summary>
    /// Returns the best of some plans that buy less than for known demand, or more, and sell for longer. Every other attempt has the
    /// products stay as long as they may.
    /// </summary>
    private Coverage Opening(Coverage start, int attempt, OrderScorer scorer)
    {
        double[] purchases = [1, 0.5, 0.65, 0.8, 0.9, 1.15];
        double[] stretches = attempt % 2 == 0 ? [1, 1.2, 1.5] : [1, double.PositiveInfinity];
        var openings = purchases.SelectMany(_ => stretches, (purchase, stretch) => start with
        {
            SellUntil = [.. start.SellUntil.Select((time, position) => time > 0 ? Math.Min(time * stretch, Model.Latest[position]) : 0)],
            Cover = Array.ConvertAll(start.Cover, cover => Array.ConvertAll(cover, units => units * purchase)),
        });
        return openings.MaxBy(own => Model.Buyer.Buy(own) is var (_, orders) ? scorer.Score(orders) : double.NegativeInfinity)!;
    }

    private double[] Rounded(double[] sellUntil)
    {
        double step = Season.Horizon / StartingGrid;
        return
        [
            .. sellUntil.Select((time, position) => time > 0
                ? Math.Clamp(Math.Round(time / step) * step, Season.Earliest[position], Model.Latest[position])
                : 0),
        ];
    }

    /// <summary>Returns the plan for known demand as a stand-in. It counts as interim, so any finished attempt replaces it.</summary>
    private HedgedPlan? Unhedged(Draft? known)
    {
        if (known is not var (sellUntil, rota))
        {
            return null;
        }

        var family = Season.Family;
        var scorer = new OrderScorer(Season, SeasonDraw.Smooth(family.DemandCv, count: 20), family.Caution, allowedOutages: null);
        return PlanOf(Model.Orders(Model.CoverageOf(sellUntil, rota), scorer: null), scorer, sellUntil, isInterim: true, rank: 0);
    }

    private HedgedPlan? PlanOf(Commitment? orders, OrderScorer scorer, double[] knownSellUntil, bool isInterim, int rank) =>
        orders is not null && scorer.Score(orders) is var score && double.IsFinite(score)
            ? new HedgedPlan(score, Season.Lineup.ToInputOrder(orders.SellUntil), rank, orders, knownSellUntil) { IsInterim = isInterim }
            : null;
}
